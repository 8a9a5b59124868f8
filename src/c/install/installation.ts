// What `make headers_install` would leave on disk, with a C library beside it, made file by file
// as it is asked for.
import { posix } from "node:path";
import type { Source } from "../../source/source.js";
import type { Arch } from "../arch.js";
import { type ScannedFile, scanFile } from "../directives.js";
import { LIBC_FOLDER, libcHeader } from "../libc.js";
import { type Exports, findExports, GENERIC_FOLDER, headersOf } from "./exports.js";
import { generatedHeader } from "./generated.js";
import { keptScan } from "./scans.js";

/** What installing takes out of a header, or spells out. No edit changes the number of lines. */
const KERNEL_ONLY = new RegExp(
  [
    /\b__(?:user|force|iomem|attribute_const__|packed)\b/,
    /_UAPI(?<=#(?:ifndef|define)[^\S\n]{1,9}_UAPI)/,
    /#include[^\S\n]<linux\/compiler(?:_types)?\.h>/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

export class Installation {
  private readonly opened = new Map<string, ScannedFile | undefined>();
  private readonly paths = new Map<string, string | undefined>();

  constructor(
    private readonly source: Source,
    readonly arch: Arch,
    private readonly exports: Exports = findExports(source, arch),
  ) {}

  get headers(): string[] {
    return headersOf(this.exports);
  }

  isHeader(name: string): boolean {
    return this.pathOf(name) !== undefined && !name.startsWith(GENERIC_FOLDER);
  }

  pathOf(name: string): string | undefined {
    if (!this.paths.has(name)) this.paths.set(name, this.exports.files.get(name));
    return this.paths.get(name);
  }

  /** The header that lists what `file` defines; undefined if that is whichever includes it. */
  headerOf(file: ScannedFile): string | undefined {
    if (isLibc(file.path)) return file.name;
    const name = file.name.replace(GENERIC_FOLDER, "asm/");
    return this.isHeader(name) ? name : undefined;
  }

  /** A name in quotes is looked for beside the file that includes it first. */
  find(name: string, quoted: boolean, from: ScannedFile): ScannedFile | undefined {
    const beside = quoted ? this.open(posix.join(posix.dirname(from.name), name)) : undefined;
    const file = beside ?? this.open(name.includes("./") ? posix.normalize(name) : name);
    // The C library includes a few kernel headers that it does not need itself, so those may be missing.
    return file ?? (isLibc(from.path) ? NOTHING : undefined);
  }

  /** Unless it is told not to `keep` the scan, this thread has it for the next header that needs it. */
  open(name: string, keep = true): ScannedFile | undefined {
    if (!this.opened.has(name)) this.opened.set(name, this.load(name, keep));
    return this.opened.get(name);
  }

  private load(name: string, keep: boolean): ScannedFile | undefined {
    const { inTree } = this.exports;
    const path = this.pathOf(name);
    if (path !== undefined) return scanOnce(name, path, this.source.text(path) ?? "", inTree, keep);
    const libc = libcHeader(name);
    if (libc) return libc;
    const generated = inTree ? generatedHeader(this.source, this.arch, name) : undefined;
    return generated && scanOnce(name, generated.path, generated.text, false, keep);
  }
}

const NOTHING = scanFile("", LIBC_FOLDER, "");

export function isLibc(path: string): boolean {
  return path.startsWith(LIBC_FOLDER);
}

function withoutKernelOnly(text: string): string {
  return text.replace(KERNEL_ONLY, (found) =>
    found === "__packed" ? "__attribute__((packed))" : "",
  );
}

/** A scan depends on nothing but its arguments, so architectures and releases share it. */
function scanOnce(
  name: string,
  path: string,
  text: string,
  inTree: boolean,
  keep: boolean,
): ScannedFile {
  return keptScan(`${name}\n${path}\n${inTree}`, text, keep, () =>
    scanFile(name, path, inTree ? withoutKernelOnly(text) : text),
  );
}
