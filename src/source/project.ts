// A project other than the kernel that uses kernel-doc, such as U-Boot. Its documents are in a
// folder of another name, and the paths of its C files count from its top, as the kernel's do.
import { InputError } from "../diagnostics/input-error.js";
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

/** A path below the top of a tree, with no `..` in it. */
export const folderInTree = /^(?:\.\/)?(?:(?!\.\.?(?:\/|$))[^/]+(?:\/|$))+$/;
export const folderInTreeRule = 'it must be a folder below the top of the source, such as "doc"';

/** What a user wrote, in the one spelling that the rest of kerndoc expects. */
export function normalProject({ documentation, aliases }: Project): Project {
  if (documentation !== undefined && !folderInTree.test(documentation)) {
    throw new InputError(`documentation: ${folderInTreeRule}`);
  }
  return {
    documentation: documentation?.replace(/^\.\/|\/$/g, ""),
    aliases: aliases && {
      directives: inLowerCase(aliases.directives),
      roles: inLowerCase(aliases.roles),
    },
  };
}

/** reStructuredText ignores the case of these names. */
function inLowerCase(names: Readonly<Record<string, string>> = {}): Record<string, string> {
  return Object.fromEntries(
    Object.entries(names).map(([alias, target]) => [alias.toLowerCase(), target.toLowerCase()]),
  );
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
