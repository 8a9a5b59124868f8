import type { Release } from "../source/release.js";
import { type Diagnostic, formatDiagnostic } from "../tree/diagnostic.js";

/**
 * A release's diagnostics as the user sees them: each once, by file and line whatever thread found
 * them, without the silenced ones, and with paths that open from the working folder.
 */
export function shownDiagnostics(
  release: Release,
  diagnostics: readonly Diagnostic[],
  isSilenced: (diagnostic: Diagnostic) => boolean = () => false,
): Diagnostic[] {
  const distinct = new Map(diagnostics.map((one) => [formatDiagnostic(one), one]));
  const found = [...distinct.values()]
    .filter((diagnostic) => !isSilenced(diagnostic))
    .sort((a, b) => compare(a.file, b.file) || a.line - b.line || compare(a.message, b.message))
    .map((diagnostic) => ({ ...diagnostic, file: release.describe(diagnostic.file) }));
  return [...release.diagnostics.filter((diagnostic) => !isSilenced(diagnostic)), ...found];
}

function compare(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
