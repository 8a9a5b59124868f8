// Which headers a source exports to userspace, and the file that each comes from.
import { anyFile, searchListable, standsFor } from "../../source/listable.js";
import { joinPath, splitPath } from "../../source/path.js";
import { filesBelow, type Source } from "../../source/source.js";
import type { Arch } from "../arch.js";
import { kbuildList } from "./kbuild.js";

export interface Exports {
  /** In a tree, headers are still as the kernel has them; elsewhere they are installed. */
  readonly inTree: boolean;
  /** By the name that one would `#include`. */
  readonly files: {
    get(name: string): string | undefined;
    has(name: string): boolean;
    keys(): Iterable<string>;
  };
}

export const GENERIC_FOLDER = "asm-generic/";

/** As one would `#include` them, sorted. `asm-generic` is not among them: it is reached through `asm`. */
export function headersOf({ files }: Exports): string[] {
  return [...files.keys()].filter((name) => !name.startsWith(GENERIC_FOLDER)).sort();
}

type Files = Map<string, string>;

/** They are exported only where the architecture has a header of the same name. */
const NEED_ARCH_SUPPORT = ["a.out.h", "kvm.h", "kvm_para.h"];

/** Where the kernel installs its headers, among those of other packages. */
const KERNEL_FOLDERS =
  "asm-generic cxl drm fwctl linux misc mtd rdma regulator scsi sound video xen";

/** A folder such as `x86_64-linux-gnu`. */
const MULTIARCH = /^\w+-linux-\w+/;

export function findExports(source: Source, arch: Arch): Exports {
  const exports = listExports(source, arch);
  const folders = [...exports.files].filter(([name]) => name.endsWith(`/${anyFile}`));
  if (folders.length === 0) return exports;
  // Any name may be in a folder that cannot be listed, so to include it fails as the listing did.
  const get = (name: string): string | undefined =>
    folders.find(([listed]) => standsFor(listed, name))?.[1] ?? exports.files.get(name);
  const has = (name: string): boolean => get(name) !== undefined;
  return { ...exports, files: { get, has, keys: () => exports.files.keys() } };
}

function listExports(source: Source, arch: Arch): { inTree: boolean; files: Files } {
  const archInclude = `arch/${arch.kernelFolder}/include`;
  const hasUapi = source.kind("include/uapi") === "folder";
  if (!hasUapi && source.kind("include/linux/Kbuild") !== "file") {
    const isTree = ["Documentation", "Kbuild"].some((name) => source.kind(name));
    return { inTree: isTree, files: isTree ? new Map() : installedFiles(source, arch) };
  }
  const top = hasUapi ? "include/uapi" : "include";
  const asm = hasUapi ? [`${archInclude}/uapi/asm`, `${archInclude}/asm`] : [`${archInclude}/asm`];
  const files: Files = new Map();
  // Until 4.11 each folder's Kbuild lists what it exports. Since then all of `uapi` is exported.
  if (kbuildList(source, [`${top}/linux/Kbuild`], "header-y").length > 0) {
    addListed(files, source, hasUapi ? [top, "include"] : [top]);
    addListedIn(files, source, asm, "asm");
    addGeneric(files, listedGenericNames(source, asm));
  } else {
    addBelow(files, source, top, "");
    addBelow(files, source, `${archInclude}/uapi`, "");
    if (source.kind(`${archInclude}/uapi`))
      addGeneric(files, genericNames(source, files, archInclude));
  }
  for (const name of NEED_ARCH_SUPPORT) {
    if (files.has("asm/types.h") && !files.has(`asm/${name}`)) files.delete(`linux/${name}`);
  }
  return { inTree: true, files };
}

/** For a header that was given alone: it, and those in its folder. */
export function exportsBeside(source: Source, file: string): Exports {
  const [folder, own] = splitPath(file);
  const names = source.list(folder).flatMap(({ name }) => (name.endsWith(".h") ? name : []));
  const prefix = names.includes("types.h") && names.includes("ioctl.h") ? "linux" : "";
  const files = new Map(
    [own, ...names].map((name) => [joinPath(prefix, name), joinPath(folder, name)]),
  );
  return { inTree: true, files };
}

function addBelow(files: Files, source: Source, folder: string, as: string): void {
  // This throws if the top folder cannot be listed, since then nothing would be left to compare.
  source.list(folder);
  const { found, unlisted } = searchListable(source, (listable) => filesBelow(listable, folder));
  const headers = found.filter((path) => /\.h$/i.test(path));
  for (const path of [...headers, ...unlisted.map((one) => joinPath(one, anyFile))]) {
    files.set(joinPath(as, folder === "" ? path : path.slice(folder.length + 1)), path);
  }
}

/** Follows the Kbuild files down from `roots`. The loop also visits the folders that it adds. */
function addListed(files: Files, source: Source, roots: string[]): void {
  const folders = new Set(["", "linux", "asm-generic"]);
  for (const folder of folders) {
    const places = roots.map((root) => joinPath(root, folder));
    for (const below of addListedIn(files, source, places, folder)) folders.add(below);
  }
}

/** Each header comes from the first of `places` that has it. Gives the folders that are listed. */
function addListedIn(files: Files, source: Source, places: string[], as: string): string[] {
  const folders: string[] = [];
  const generic = new Set(kbuildList(source, kbuildsIn(places), "generic-y"));
  const listed = new Set(kbuildList(source, kbuildsIn(places), "header-y", "opt-header"));
  // Only names that the folder holds count, so a Kbuild file cannot lead outside it or into a loop.
  for (const place of places.toReversed()) {
    for (const { name, kind } of source.list(place)) {
      if (kind === "folder" && listed.has(`${name}/`)) folders.push(joinPath(as, name));
      if (kind === "file" && listed.has(name) && !generic.has(name)) {
        files.set(joinPath(as, name), joinPath(place, name));
      }
    }
  }
  return folders;
}

function kbuildsIn(folders: string[]): string[] {
  return folders.map((folder) => `${folder}/Kbuild`);
}

/** The exported headers that an architecture takes from `asm-generic`, while Kbuild lists them. */
function listedGenericNames(source: Source, asm: string[]): string[] {
  const generic = new Set(kbuildList(source, kbuildsIn(asm), "generic-y"));
  return kbuildList(source, kbuildsIn(asm), "header-y").filter((name) => generic.has(name));
}

/** A part of a tree may lack the Kbuild files. Then any generic header stands in for a missing one. */
function genericNames(source: Source, files: Files, archInclude: string): string[] {
  const kbuilds = ["Kbuild", "Kbuild.asm"].map((name) => `include/uapi/asm-generic/${name}`);
  const mandatory = kbuildList(source, kbuilds, "mandatory-y");
  if (mandatory.length > 0) {
    return [...mandatory, ...kbuildList(source, [`${archInclude}/uapi/asm/Kbuild`], "generic-y")];
  }
  return [...files.keys()].flatMap((name) => /^asm-generic\/(?!int-)(.*)/.exec(name)?.[1] ?? []);
}

function addGeneric(files: Files, names: string[]): void {
  for (const name of names) {
    const generic = files.get(`asm-generic/${name}`);
    if (generic && !files.has(`asm/${name}`)) files.set(`asm/${name}`, generic);
  }
}

function installedFiles(source: Source, arch: Arch): Files {
  const files: Files = new Map();
  const entries = source.list("").map(({ name }) => name);
  const holdsLibc = entries.includes("linux") && entries.includes("stdio.h");
  for (const folder of holdsLibc ? KERNEL_FOLDERS.split(" ") : [""])
    addBelow(files, source, folder, folder);
  for (const name of files.keys()) {
    if (name.startsWith("asm/") || MULTIARCH.test(name)) files.delete(name);
  }
  const candidates = [arch.multiarch, "", ...entries.filter((name) => MULTIARCH.test(name))];
  const asm = candidates
    .map((folder) => joinPath(folder, "asm"))
    .find((folder) => isAsmOf(source, folder, arch));
  if (asm) addBelow(files, source, asm, "asm");
  return files;
}

/** Another architecture's `asm/` would give layouts that look right and are not. */
function isAsmOf(source: Source, asm: string, arch: Arch): boolean {
  const ptrace = source.text(`${asm}/ptrace.h`);
  if (ptrace !== undefined) return ptrace.split(/\W+/).includes(arch.ptraceGuard);
  return source.kind(asm) === "folder" && (asm === "asm" || asm === `${arch.multiarch}/asm`);
}
