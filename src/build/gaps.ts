import { counted } from "../tree/counted.js";
import { type Code, type Diagnostic, reportInto } from "../tree/diagnostic.js";

const gapCodes: ReadonlySet<Code> = new Set(["layout-unknown", "ioctl-unknown", "value-unknown"]);

/**
 * A kernel has over a hundred definitions that its own headers leave open, such as another
 * architecture's ioctls. They are no fault of the documentation, and would bury those that are,
 * so `build` and `check` give one note for them all.
 */
export function withGapsFolded(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const others = diagnostics.filter(({ code }) => !gapCodes.has(code));
  const gaps = diagnostics.filter(({ code }) => gapCodes.has(code));
  const places = new Set(gaps.map(({ file, line }) => `${file}:${line}`));
  const [first] = gaps;
  if (first) {
    const where = `${counted(places.size, "place")} in the headers, from this one on`;
    const message = `a layout, number or value is unknown at ${where}; "kerndoc model" says why`;
    reportInto(others)("model-incomplete", first, message);
  }
  return others;
}
