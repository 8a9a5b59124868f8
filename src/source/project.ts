// A project other than the kernel that uses kernel-doc, such as U-Boot. Its documents are in a
// folder of another name, and the paths of its C files count from its top, as the kernel's do.
import { joinPath } from "./path.js";
import type { Source } from "./source.js";

/** Other names for directives and roles: each key stands for its value. Both are in lower case. */
export interface Aliases {
  readonly directives?: Readonly<Record<string, string>> | undefined;
  readonly roles?: Readonly<Record<string, string>> | undefined;
}

/** What the configuration says of the sources. */
export interface Project {
  /** The documentation folder, from the top of a tree. */
  readonly documentation?: string | undefined;
  readonly aliases?: Aliases | undefined;
}

export const kernelDocumentRoot = "Documentation";

/** `sphinx-quickstart` offers to put the documents in `source`. */
export const usualDocumentRoots = ["doc", "docs", "doc/source", "docs/source"];

/** The first of the usual folders below `top` that Sphinx could build. */
export function findDocumentRoot(source: Source, top: string): string | undefined {
  return usualDocumentRoots.find((folder) => isSphinxFolder(source, joinPath(top, folder)));
}

export function isSphinxFolder(source: Source, folder: string): boolean {
  return ["conf.py", "index.rst"].some((name) => source.kind(joinPath(folder, name)) === "file");
}

const topFiles = ["Makefile", "meson.build", "CMakeLists.txt", "configure.ac", ".git"];

/** To take a folder for a project's top lets its documents read all of it, so a sign is needed. */
export function looksLikeTop(source: Source): boolean {
  return topFiles.some((name) => source.kind(name) !== undefined);
}
