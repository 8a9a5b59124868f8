// Where a SOURCE argument leads: a folder, a file, a git ref or a tarball, each described alike.
import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import type { Report } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/input-error.js";
import type { DocumentFormat } from "./format.js";
import { placeInRepository, resolveTree } from "./git.js";
import { gitSource } from "./git-source.js";
import { kernelVersion } from "./label.js";
import { findLayout, type Hints, type Layout } from "./layout.js";
import { readLoneFile } from "./lone-file.js";
import { movedSource, pathBeforeMove } from "./moved.js";
import { displayName, standardInput } from "./named-file.js";
import { joinPath, pathBelow } from "./path.js";
import { kernelDocumentRoot, looksLikeTop, usualDocumentRoots } from "./project.js";
import { reopenSource, type SourceRecipe } from "./recipe.js";
import { emptySubmodules, mayHoldApi, treeAround } from "./repository.js";
import type { Source } from "./source.js";
import type { Spool } from "./spool.js";
import {
  beginsAsTimeline,
  openTimeline,
  positionIn,
  splitTimeline,
  type TimelineFile,
} from "./timeline-file.js";
import { unpackFile } from "./unpack.js";

export type Contents =
  /** Pages are under `documentRoot`. A plain folder of documents is shown as `Documentation`. */
  | { readonly kind: "tree"; readonly documentRoot: string }
  /**
   * Installed headers: the root is what a compiler would be given with `-I`. A documentation folder
   * beside them is not a part of this source.
   */
  | { readonly kind: "headers"; readonly documentsBeside?: string | undefined }
  | { readonly kind: "document"; readonly file: string; readonly format: DocumentFormat }
  | { readonly kind: "model"; readonly file: string };

export interface Origin {
  /** The name of the folder, file or ref. */
  readonly name: string;
  readonly source: Source;
  readonly recipe: SourceRecipe;
  readonly contents: Contents;
  /** The path to print for a file of this source: one that an editor opens, if there is one. */
  describe(file: string): string;
  /** The folder on disk to watch for changes. */
  readonly folder: string | undefined;
  /** The repository and the ref as the user wrote them, and the id of its tree. */
  readonly ref?:
    | { readonly repository: string; readonly name: string; readonly tree: string }
    | undefined;
  /** Set for a release of a timeline, whose `contents` are a model. */
  readonly timeline?: { readonly file: TimelineFile; readonly position: number };
  /** What it is known to lack. A comparison with it has not seen everything. */
  readonly unread: readonly UnreadPart[];
}

/** Something that a source is known to lack, such as a part of a series, or a submodule. */
export interface UnreadPart {
  readonly file: string;
  readonly reason: string;
}

/** `documentation` is the documentation folder, where the configuration names it. */
export async function openOrigin(
  location: string,
  report: Report,
  documentation?: string,
): Promise<Origin> {
  if (location === "") throw new InputError("a source is needed, and this one is an empty string");
  if (/^[a-z][a-z+]*:\/\//i.test(location)) {
    throw new InputError("kerndoc fetches nothing: download or clone it first", {
      file: location,
      line: 0,
    });
  }
  if (location !== standardInput && isFolder(location)) return openFolder(location, documentation);
  const timeline = splitTimeline(location);
  if (timeline) return openFromTimeline(timeline.path, timeline.choice);
  const ref = existsSync(location) ? undefined : splitRef(location);
  if (ref) return openRef(ref.repository, ref.name, documentation);
  const unpacked = await unpackFile(location, report);
  return Buffer.isBuffer(unpacked)
    ? openFile(location, unpacked, report)
    : openTarball(location, unpacked, documentation);
}

/** Whether an argument names something as it stands, with no label taken off it. */
export function isLocation(argument: string): boolean {
  return existsSync(argument) || (splitRef(argument) ?? splitTimeline(argument)) !== undefined;
}

/** Both a folder and a ref may have "#" in their names, so the disk decides where to split. */
export function splitRef(location: string): { repository: string; name: string } | undefined {
  for (let at = location.indexOf("#"); at >= 0; at = location.indexOf("#", at + 1)) {
    const repository = location.slice(0, at) || ".";
    if (isFolder(repository)) return { repository, name: location.slice(at + 1) };
  }
  return undefined;
}

function openRef(repository: string, ref: string, documentation: string | undefined): Origin {
  const tree = resolveTree(repository, ref);
  const whole = gitSource(repository, tree);
  const named = placeInRepository(repository).folder;
  // A folder that is in no tree is read alone, if the user named it rather than stood in it.
  const from = treeAround(whole, named) ?? (resolve(repository) === resolve() ? "" : named);
  const base: SourceRecipe = { kind: "git", repository: resolve(repository), tree };
  const move = { from, to: "" };
  return arrange(`${repository}#${ref}`, {
    documentation,
    name: ref,
    ref: { repository, name: ref, tree },
    source: from === "" ? whole : movedSource(whole, move),
    recipe: from === "" ? base : { kind: "moved", base, move },
    submodules: whole.submodules.flatMap((path) => pathBelow(from, path) ?? []),
    describe: (file) => `${ref}:${joinPath(from, file)}`,
    folder: undefined,
  });
}

/** Where one release is wanted, a timeline without a choice stands for its newest. */
function openFromTimeline(path: string, choice: string | undefined): Origin {
  const file = openTimeline(path);
  const { labels } = file;
  if (choice?.includes("..") && !labels.includes(choice)) {
    throw file.refusal(`${choice} is a range, and one release is needed`);
  }
  const position = choice === undefined ? labels.length - 1 : positionIn(file, choice);
  const name = labels[position] ?? "";
  return {
    name,
    source: reopenSource({ kind: "empty" }),
    recipe: { kind: "empty" },
    contents: { kind: "model", file: name },
    timeline: { file, position },
    describe: () => `${path}#${name}`,
    folder: undefined,
    unread: [],
  };
}

function openTarball(path: string, spool: Spool, documentation: string | undefined): Origin {
  return arrange(displayName(path), {
    documentation,
    isArchive: true,
    name: fileName(path).replace(/\.(?:tar|tgz|txz)$/i, ""),
    recipe: { kind: "tarball", spool },
    describe: (file) => `${displayName(path)}:${file}`,
    folder: undefined,
  });
}

/** The name of a file once it is decompressed. */
function fileName(path: string): string {
  return path === standardInput ? "stdin" : basename(path).replace(/(?<=.)\.[gx]z$/i, "");
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

function openFolder(path: string, documentation: string | undefined): Origin {
  const root = resolve(path);
  const isDocumentation = basename(root) === "Documentation";
  // A kernel's pages quote the code beside them, so its `Documentation` stands for all of it.
  if (isDocumentation && isKernel(dirname(root)))
    return openFolder(join(path, ".."), documentation);
  // So does the documentation folder of another project.
  for (const folder of documentation === undefined ? usualDocumentRoots : [documentation]) {
    const top = join(path, folder.replace(/[^/]+/g, ".."));
    if (resolve(top, folder) !== root || documentRootAt(top, documentation) !== folder) continue;
    return { ...openFolder(top, documentation), name: basename(root) };
  }
  return arrange(path, {
    documentation,
    place: placeOf(root),
    name: basename(isDocumentation ? dirname(root) : root),
    recipe: { kind: "folder", root },
    describe: (file) => join(path, file),
    folder: root,
  });
}

/** The documentation folder of the kernel or the project whose top is `folder`, if it is one. */
export function documentRootAt(
  folder: string,
  documentation: string | undefined,
): string | undefined {
  const has = (name: string): boolean => isFolder(join(folder, name));
  if (documentation !== undefined) return has(documentation) ? documentation : undefined;
  const root = resolve(folder);
  if (has(kernelDocumentRoot)) return isKernel(root) ? kernelDocumentRoot : undefined;
  if (!usualDocumentRoots.some(has)) return undefined;
  const source = reopenSource({ kind: "folder", root });
  const found = looksLikeTop(source) ? findLayout(source, {}) : undefined;
  return found?.kind === "tree" && found.from === "" ? found.documentRoot : undefined;
}

export function isKernel(root: string): boolean {
  return (
    existsSync(join(root, "Makefile")) &&
    kernelVersion(reopenSource({ kind: "folder", root })) !== undefined
  );
}

/** A part of a kernel's documentation, or of its headers, keeps the path that it has there. */
function placeOf(root: string): Layout | undefined {
  const has = (name: string): boolean => existsSync(join(root, name));
  if (has("Documentation") || has("include")) return undefined;
  if (basename(root) === "linux") return { kind: "headers", from: "", to: "linux" };
  const names = root.split(sep);
  const top = names.lastIndexOf("Documentation");
  if (top < 0) return undefined;
  const documentation = names.slice(0, top + 1).join(sep);
  const isKernels = ["conf.py", "DocBook"].some((mark) => existsSync(join(documentation, mark)));
  const to = names.slice(top).join("/");
  return isKernels || to === "Documentation" ? { kind: "tree", from: "", to } : undefined;
}

interface Found extends Omit<Origin, "source" | "contents" | "unread">, Hints {
  /** If the recipe has been opened already. */
  readonly source?: Source;
  readonly submodules?: readonly string[];
}

/** Finds the tree or the headers among the files, and moves them to where readers look. */
function arrange(location: string, found: Found): Origin {
  const { name, recipe, describe, folder, ref, source = reopenSource(recipe) } = found;
  const layout = findLayout(source, found);
  if (!layout && found.documentation !== undefined) {
    const reason = `the configuration puts the documentation in ${found.documentation}, and there is no such folder`;
    throw new InputError(reason, { file: location, line: 0 });
  }
  if (!layout) {
    const reason =
      source.list("").length === 0
        ? "this source is empty"
        : "this source holds no documents (.rst, .xml, .tmpl, .md) and no headers";
    throw new InputError(reason, { file: location, line: 0 });
  }
  const { kind, documentRoot, ...move } = layout;
  const contents: Contents =
    kind === "tree"
      ? { kind, documentRoot: documentRoot ?? kernelDocumentRoot }
      : { kind, ...(documentRoot && { documentsBeside: documentRoot }) };
  const unread = (found.submodules ?? emptySubmodules(source))
    .filter((path) => {
      const below = pathBelow(move.from, path);
      return below !== undefined && (kind === "headers" || mayHoldApi(joinPath(move.to, below)));
    })
    .map((path) => ({
      file: describe(path),
      reason: "this is a submodule, whose files are not here",
    }));
  const origin = { name, source, recipe, contents, describe, folder, ref, unread };
  if (move.from === move.to) return origin;
  return {
    ...origin,
    source: movedSource(source, move),
    recipe: { kind: "moved", base: recipe, move },
    describe: (file) => describe(pathBeforeMove(move, file) ?? file),
  };
}

/** A file given alone can include the files beside it; a pipe has none. */
function openFile(path: string, bytes: Buffer, report: Report): Origin {
  const onDisk = path !== standardInput && statSync(path).isFile();
  const file = fileName(path);
  const shown = displayName(path);
  if (beginsAsTimeline(bytes)) {
    const reason = "a timeline is read from a plain file: save it, uncompressed, and name that";
    throw new InputError(reason, { file: shown, line: 0 });
  }
  const { text, format } = readLoneFile(bytes, shown, report);
  const folder = onDisk ? realpathSync(dirname(path)) : undefined;
  const recipe: SourceRecipe = {
    kind: "overlay",
    base: folder ? { kind: "folder", root: folder, hideDotFiles: true } : { kind: "empty" },
    changes: new Map([[file, text]]),
  };
  return {
    name: file.replace(/\.[a-z]+$/i, ""),
    source: reopenSource(recipe),
    recipe,
    contents: format === "model" ? { kind: "model", file } : { kind: "document", file, format },
    describe: (other) => (other === file ? shown : join(dirname(path), other)),
    folder,
    unread: [],
  };
}
