import { InputError } from "../../diagnostics/input-error.js";
import type { Contents } from "../origin.js";
import { pathInRoot, splitPath } from "../path.js";
import { isSafeEntry } from "../store.js";
import type { FileDiff, FilePair } from "./file-diff.js";

type Exists = (path: string) => boolean;

/** The files of the source that a diff reads and writes; null as in the diff. */
export function locateDiff(diff: FileDiff, contents: Contents, exists: Exists): FilePair {
  const candidates = (written: string | null): string[] =>
    written === null ? [] : treePaths(written, diff).flatMap((path) => placesFor(path, contents));
  const choose = (paths: string[]): string | null =>
    paths.find(exists) ?? paths.find((path) => hasFolder(path, exists)) ?? paths[0] ?? null;

  const [before, after] = [candidates(diff.before), candidates(diff.after)];
  if (diff.transfer) return { before: choose(before), after: choose(after) };
  // In `diff -u page.rst.orig page.rst`, either name may be the one that exists.
  const path = choose([...after, ...before]);
  return { before: diff.before === null ? null : path, after: diff.after === null ? null : path };
}

function hasFolder(path: string, exists: Exists): boolean {
  return path.includes("/") && exists(splitPath(path)[0]);
}

/** A written path without its first folder, as for `patch -p1`, and with it, as for `-p0`. */
function treePaths(written: string, { at, transfer }: FileDiff): string[] {
  const stripped = written.slice(written.indexOf("/") + 1);
  const prefixed = /^[ab]\//.test(written) ? [stripped] : [stripped, written];
  // The paths of a rename or a copy have no prefix.
  const spellings = transfer ? [written] : prefixed;
  return spellings.map((spelling) => {
    const path = pathInRoot(spelling);
    if (!path || !isSafeEntry(path))
      throw new InputError(`the path ${written} leads outside the source`, at);
    return path;
  });
}

/** Patches name files as the kernel tree does, whichever part of it the source holds. */
function placesFor(path: string, contents: Contents): string[] {
  switch (contents.kind) {
    case "tree":
      return [path, `${contents.documentRoot}/${path}`];
    case "headers":
      return [path.replace(/^include\/(?:uapi\/)?/, "")];
    case "document":
    case "model":
      return [splitPath(path)[1] === contents.file ? contents.file : path];
  }
}
