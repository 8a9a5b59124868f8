import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { counted } from "../text/counted.js";

/** "1 error and 12 warnings", or "no warnings". */
export function tally(diagnostics: readonly Diagnostic[]): string {
  const parts = (["error", "warning"] as const).flatMap((severity) => {
    const count = diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
    return count > 0 ? [counted(count, severity)] : [];
  });
  return parts.join(" and ") || "no warnings";
}
