// Paths into `Documentation` that running text names. Pages move, and such text is left behind.

import type { Report } from "../diagnostics/diagnostic.js";
import { lineCounter } from "../diagnostics/place.js";
import { joinPath, splitPath } from "../source/path.js";
import type { Source } from "../source/source.js";
import { globMatcher } from "../text/glob.js";

/** What stands before it in the same word makes it a URL, or a path into some other folder. */
const PATH = /(?<![\w/.$}-])Documentation\/[\w.,~/*?+[\]-]*/g;
/** These go on with a part that the reader is to fill in, or that the next line has. */
const UNFINISHED = /^(?:[<{$%@]|\\\n)/;

/** The files whose text is searched. A script or a Makefile may name what it has yet to make. */
export function mayNameDocumentation(file: string): boolean {
  if (/^(?:scripts|tools\/docs|Documentation\/(?:output|sphinx))\//.test(file)) return false;
  if (/\.(?:[chS]|rs|rst|txt|yaml|dtsi?)$/.test(file)) return true;
  return /(?:^|\/)Kconfig[^/]*$|^MAINTAINERS$|^Documentation\/ABI\//.test(file);
}

export function checkDocumentationPaths(
  text: string,
  file: string,
  source: Source,
  report: Report,
): void {
  if (!text.includes("Documentation/")) return;
  const lineAt = lineCounter(text);
  for (const { 0: written, index } of text.matchAll(PATH)) {
    const end = index + written.length;
    if (UNFINISHED.test(text.slice(end, end + 2)) || /\.\.\.|-$/.test(written)) continue;
    const path = withoutPunctuation(written);
    if (path.startsWith("Documentation/output")) continue;
    // A program is named without the `.c` of its source.
    const leadsSomewhere = (folder: string): boolean =>
      [path, `${path}.c`].some((one) => exists(source, folder, one.split("/")));
    if (foldersAround(file).some(leadsSomewhere)) continue;
    report("dead-documentation-path", { file, line: lineAt(index) }, `there is no "${path}"`);
  }
}

/** Takes off what belongs to the sentence: a full stop, a closing bracket, a footnote's mark. */
function withoutPunctuation(written: string): string {
  const path = written.replace(/\[\d+\]_?[.,]?$|,Documentation\/.*/, "");
  const bare = path.includes("[") ? path : path.replace(/\].*/, "");
  return bare.replace(/[.,/]+$/, "");
}

/** A tool such as perf has a `Documentation` of its own, which its files mean. */
function foldersAround(file: string): string[] {
  const [folder] = splitPath(file);
  return folder === "" ? [""] : [...foldersAround(folder), folder];
}

/** Any of `steps` may be a pattern, as in MAINTAINERS. */
function exists(source: Source, folder: string, [step, ...rest]: readonly string[]): boolean {
  if (step === undefined) return true;
  if (!/[*?[]/.test(step)) {
    const path = joinPath(folder, step);
    return source.kind(path) !== undefined && exists(source, path, rest);
  }
  const matches = globMatcher(step);
  return source
    .list(folder)
    .some(({ name }) => matches(name) && exists(source, joinPath(folder, name), rest));
}
