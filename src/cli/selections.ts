// The files and folders that `check` and `man` are given, in the trees that they belong to.
import { InputError } from "../diagnostics/input-error.js";
import { openSelections, type Selection } from "../source/selection.js";
import type { Settings } from "./settings.js";

/** Without paths, the last of the sources is selected as a whole. */
export async function selectPaths(
  paths: readonly string[],
  { sources, project, patch, onlyFlag }: Settings,
  purpose: { forComments: boolean; forChanges: boolean },
): Promise<Selection[]> {
  const named = paths.length > 0 ? paths : sources.slice(-1);
  const selections = await openSelections(named, { project, ...purpose });
  if (patch && selections.length > 1) {
    throw new InputError("--patch applies to one tree, and these paths are not all in one");
  }
  if (onlyFlag.length > 0 && !selections.every(isWholeTree)) throw onlyNeedsWholeTree();
  return selections;
}

export function isWholeTree({ paths }: Selection): boolean {
  return paths.includes("");
}

export function onlyNeedsWholeTree(): InputError {
  return new InputError("--only chooses among the pages of a whole tree; name the folders instead");
}
