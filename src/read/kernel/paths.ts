import { posix } from "node:path";
import { filesBelow } from "../../source/source.js";
import type { ReadContext } from "../reader.js";
import { MarkupError } from "../rst/directive.js";

const SOURCE_TREE = /^\$(?:srctree|\{srctree\})\//;

/**
 * A path that counts from `base`, or from the top of the tree if it starts with `$srctree`.
 * The environment is never consulted.
 */
export function treePath(path: string, base: string): string {
  const inTree = path.replace(SOURCE_TREE, "");
  return posix.join(inTree === path ? base : ".", inTree).replace(/\/$/, "");
}

/** The files below `folder`, but for hidden ones and the leftovers of editors and of `patch`. */
export function contentFiles(folder: string, { source }: ReadContext): string[] {
  if (source.kind(folder) !== "folder") {
    throw new MarkupError(`there is no folder ${folder}`, "missing-file");
  }
  return filesBelow(source, folder).filter((file) => !isLeftover(file.slice(folder.length)));
}

/** `path` begins with a slash. */
export function isLeftover(path: string): boolean {
  return /\/\.|(?:\.orig|\.rej|\.bak|~)$/.test(path);
}
