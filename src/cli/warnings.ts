// How diagnostics reach the user, and how they decide the exit status.
import {
  type Diagnostic,
  formatDiagnostic,
  type Report,
  reportInto,
} from "../diagnostics/diagnostic.js";
import { shownDiagnostics } from "../pipeline/diagnostics.js";
import type { Release } from "../source/release.js";
import { counted } from "../text/counted.js";
import { failWithFindings, hasFindings } from "./outcome.js";
import type { Settings } from "./settings.js";
import { printDiagnostics } from "./terminal.js";

/** Is given the diagnostics of each release as soon as that is read. */
export type Listener = (release: Release, diagnostics: readonly Diagnostic[]) => void;

/** Prints diagnostics, and under `--strict` makes them fail the command. */
export function announce(diagnostics: readonly Diagnostic[], { strict }: Settings): void {
  printDiagnostics(diagnostics);
  if (strict && hasFindings(diagnostics)) failWithFindings();
}

/** A `Report` that announces each diagnostic at once, and adds it to `announced`. */
export function announcing(settings: Settings, announced: Diagnostic[] = []): Report {
  return (code, at, message) => {
    if (settings.config.isSilenced({ code, file: at.file })) return;
    reportInto(announced)(code, at, message);
    announce(announced.slice(-1), settings);
  };
}

/** Leaves out what an earlier release had too, as a tree and its patched copy have most in common. */
export function announcingOnce(settings: Settings): Listener {
  const announced = new Set<string>();
  return (release, diagnostics) => {
    const shown = shownDiagnostics(release, diagnostics, settings.config.isSilenced);
    announce(
      shown.filter((diagnostic) => !announced.has(formatDiagnostic(diagnostic))),
      settings,
    );
    for (const diagnostic of shown) announced.add(formatDiagnostic(diagnostic));
  };
}

/**
 * For a command whose answer itself says what could not be read. Faults of the source as a whole
 * are announced, and those of single files only under `--strict`.
 */
export function announcingSourceFaults(settings: Settings): Listener {
  const listener = announcingOnce(settings);
  return (release, diagnostics) => listener(release, settings.strict ? diagnostics : []);
}

/** "1 error and 12 warnings", or "no warnings". */
export function tally(diagnostics: readonly Diagnostic[]): string {
  const parts = (["error", "warning"] as const).flatMap((severity) => {
    const count = diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
    return count > 0 ? [counted(count, severity)] : [];
  });
  return parts.join(" and ") || "no warnings";
}
