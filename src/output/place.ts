import { existsSync, lstatSync, realpathSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { InputError } from "../diagnostics/input-error.js";

/** A file system may ignore letter case, and git refuses these names for the same reason. */
export function isInGitFolder(path: string): boolean {
  return /(?:^|[/\\])\.git(?:[/\\]|$)/i.test(path);
}

/**
 * Refuses an output folder that is in `.git`, or behind a link that may have come with a
 * stranger's files: the folder itself, or one in a checkout or below the working folder. Links
 * above those are the system's or the user's own, as `/tmp` is on macOS.
 */
export function checkPlace(folder: string): void {
  const path = resolve(folder);
  const way = foldersDownTo(path);
  for (const step of way) {
    const stats = lstatSync(step, { throwIfNoEntry: false });
    if (!stats) break;
    if (stats.isSymbolicLink() && (step === path || mayBeStrangers(dirname(step)))) {
      const reason = "kerndoc writes through no symbolic link: name the folder that it leads to";
      throw new InputError(reason, { file: step, line: 0 });
    }
  }
  const existing = way.findLast((step) => existsSync(step)) ?? path;
  if (isInGitFolder(path) || isInGitFolder(realpathSync(existing))) {
    throw new InputError("kerndoc writes nothing under .git", { file: folder, line: 0 });
  }
}

function mayBeStrangers(folder: string): boolean {
  return foldersDownTo(realpathSync(folder)).some(
    (above) => above !== sep && (above === process.cwd() || existsSync(join(above, ".git"))),
  );
}

function foldersDownTo(path: string): string[] {
  return dirname(path) === path ? [path] : [...foldersDownTo(dirname(path)), path];
}
