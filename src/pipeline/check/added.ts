import { groupBy, sortedBy } from "../../collections/order.js";
import { type Diagnostic, formatDiagnostic } from "../../diagnostics/diagnostic.js";
import type { Release } from "../../source/release.js";
import type { Source } from "../../source/source.js";

export interface Findings {
  readonly release: Release;
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * The diagnostics of `after` that `before` lacks, wherever their lines have moved. Where a patch
 * adds one more of a kind, the new one is told from the rest by the text of its line.
 */
export function addedDiagnostics(before: Findings, after: Findings): Diagnostic[] {
  const patched = new Set(after.release.patchedFiles);
  const isOnBothSides = (file: string): boolean =>
    [before, after].every(({ release }) => release.source.kind(file) === "file");
  // A file that only one side has may have been renamed, and have taken its faults along.
  const kindOf = ({ file, code, message }: Diagnostic): string => {
    const place = patched.has(file) && !isOnBothSides(file) ? "" : file;
    return `${place} ${code} ${withoutLineNumbers(message)}`;
  };
  const withLine = ({ release }: Findings): ((one: Diagnostic) => string) => {
    const lineOf = lineReader(release.source);
    return (one) => `${kindOf(one)} ${patched.has(one.file) ? lineOf(one) : one.line}`;
  };
  const [old, now] = [distinct(before.diagnostics), distinct(after.diagnostics)];
  const [oldKey, newKey] = [withLine(before), withLine(after)];
  const gone = unmatched(old, oldKey, now.map(newKey));
  const appeared = unmatched(now, newKey, old.map(oldKey));
  return unmatched(appeared, kindOf, gone.map(kindOf));
}

/**
 * A message may cite a second place, as `file:12` or `line 12`, which moves with the patch too. This
 * is only for comparing messages. One that cites a line in another way is reported as new, and so
 * is not lost.
 */
function withoutLineNumbers(message: string): string {
  return message.replace(/(:|\bline )\d+/g, "$1");
}

/** Each once, in an order that does not depend on which thread found it. */
function distinct(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const byText = new Map(diagnostics.map((one) => [formatDiagnostic(one), one]));
  return sortedBy(byText.values(), formatDiagnostic).sort((a, b) => a.line - b.line);
}

/** Removes from `items`, for each of `keys`, one item that has that key. */
function unmatched<T>(items: readonly T[], keyOf: (item: T) => string, keys: string[]): T[] {
  const byKey = groupBy(keys, (key) => key);
  return items.filter((item) => byKey.get(keyOf(item))?.pop() === undefined);
}

/** Gives the text of the line that a diagnostic is about. */
export function lineReader(source: Source): (at: Diagnostic) => string {
  const files = new Map<string, string[]>();
  return ({ file, line }) => {
    if (line === 0) return "";
    if (!files.has(file)) files.set(file, source.text(file)?.split("\n") ?? []);
    return files.get(file)?.[line - 1]?.trim() ?? "";
  };
}
