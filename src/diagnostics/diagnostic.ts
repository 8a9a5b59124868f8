import { commentsCodes } from "./codes/comments.js";
import { diffCodes } from "./codes/diff.js";
import { docbookCodes } from "./codes/docbook.js";
import { headersCodes } from "./codes/headers.js";
import { kernelCodes } from "./codes/kernel.js";
import { linkCodes } from "./codes/link.js";
import { manCodes } from "./codes/man.js";
import { markupCodes } from "./codes/markup.js";
import { modelCodes } from "./codes/model.js";
import { sourceCodes } from "./codes/source.js";
import type { CodeTable, Severity } from "./codes/table.js";
import { formatPlace, type Place } from "./place.js";

export type { Severity };

/** Every code. Users name them in their configuration, so a released code never changes. */
export const codes = {
  ...sourceCodes,
  ...markupCodes,
  ...docbookCodes,
  ...commentsCodes,
  ...kernelCodes,
  ...headersCodes,
  ...linkCodes,
  ...modelCodes,
  ...diffCodes,
  ...manCodes,
} as const satisfies CodeTable;

export type Code = keyof typeof codes;

/** What only `check --warn` reports, since most of the kernel's comments would fail it. */
export const optionalCodes: readonly Code[] = ["missing-brief", "missing-return"];

export interface Diagnostic extends Place {
  readonly severity: Severity;
  readonly code: Code;
  readonly message: string;
}

/** How a stage says that something is wrong with its input, and carries on. */
export type Report = (code: Code, at: Place, message: string) => void;

export function diagnosticAt(code: Code, { file, line }: Place, message: string): Diagnostic {
  return { file, line, severity: codes[code][0], code, message };
}

export function reportInto(diagnostics: Diagnostic[]): Report {
  return (code, at, message) => {
    diagnostics.push(diagnosticAt(code, at, message));
  };
}

export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { severity, message, code } = diagnostic;
  return `${formatPlace(diagnostic)}: ${severity}: ${message} [${code}]`;
}
