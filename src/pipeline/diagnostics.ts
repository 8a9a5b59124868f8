import { compareText } from "../collections/order.js";
import {
  type Code,
  type Diagnostic,
  formatDiagnostic,
  reportInto,
} from "../diagnostics/diagnostic.js";
import type { Release } from "../source/release.js";
import { counted } from "../text/counted.js";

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
    .sort(
      (a, b) => compareText(a.file, b.file) || a.line - b.line || compareText(a.message, b.message),
    )
    .map((diagnostic) => ({
      ...diagnostic,
      file: release.describe(diagnostic.file),
      message: withRealPaths(diagnostic.message, release),
    }));
  return [...release.diagnostics.filter((diagnostic) => !isSilenced(diagnostic)), ...found];
}

/**
 * A plain folder of documents is read under the name `Documentation`, so that is how the readers'
 * messages spell its paths. This gives them the folder's real name. A path in quotes is the author's
 * own text, and stays.
 */
function withRealPaths(message: string, release: Release): string {
  return message.replace(/(?<=^| )Documentation\/\S+/g, (path) => {
    const shown = release.describe(path);
    return shown.endsWith(path) ? path : shown;
  });
}

const unknownCodes: ReadonlySet<Code> = new Set([
  "layout-unknown",
  "ioctl-unknown",
  "value-unknown",
]);

/**
 * A kernel has over a hundred definitions that its own headers do not determine, such as another
 * architecture's ioctls. They are no fault of the documentation, and would bury those that are,
 * so `build` and `check` give one note for them all.
 */
export function withUnknownsSummarized(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const others = diagnostics.filter(({ code }) => !unknownCodes.has(code));
  const unknowns = diagnostics.filter(({ code }) => unknownCodes.has(code));
  const places = new Set(unknowns.map(({ file, line }) => `${file}:${line}`));
  const [first] = unknowns;
  if (first) {
    const where = `${counted(places.size, "place")} in the headers, from this one on`;
    const message = `a layout, number or value is unknown at ${where}; "kerndoc model" says why`;
    reportInto(others)("model-incomplete", first, message);
  }
  return others;
}
