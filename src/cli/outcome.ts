import type { Diagnostic } from "../diagnostics/diagnostic.js";

export const exitCodes = { findings: 1, badInput: 2 } as const;

/** Ends the command with 1 once its output is written. */
export function failWithFindings(): void {
  process.exitCode = exitCodes.findings;
}

/** A note is not a finding. */
export function hasFindings(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity !== "info");
}
