// Fifty releases have thousands of warnings, and nearly all are about headers that nobody asked for.
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { shownDiagnostics } from "../pipeline/diagnostics.js";
import type { Release } from "../source/release.js";
import { counted } from "../text/counted.js";
import { failWithFindings, hasFindings } from "./outcome.js";
import type { Settings } from "./settings.js";
import { printNote } from "./terminal.js";
import { announce, announcingOnce, type Listener } from "./warnings.js";

/** Collects the diagnostics of many releases, to show those that matter and count the rest. */
export class FoldedWarnings {
  /** A diagnostic that many releases have is kept once, with its place in the last of them. */
  private readonly distinct = new Map<string, { file: string; shown: Diagnostic }>();

  private readonly announceOnce: Listener;

  constructor(private readonly settings: Settings) {
    this.announceOnce = announcingOnce(settings);
  }

  readonly tell = (release: Release, diagnostics: readonly Diagnostic[]): void => {
    const { isSilenced } = this.settings.config;
    // With no diagnostics this gives the faults of the source itself, which are never left out.
    this.announceOnce(release, []);
    const bare = { ...release, diagnostics: [] };
    for (const diagnostic of diagnostics) {
      const { code, file, message } = diagnostic;
      const [shown] = shownDiagnostics(bare, [diagnostic], isSilenced);
      if (shown) this.distinct.set(`${code} ${file} ${message}`, { file, shown });
    }
  };

  /** Prints the errors and whatever `matters`, and one line for all else. */
  announce(matters: (file: string) => boolean = () => false): void {
    const all = [...this.distinct.values()];
    const isShown = ({ file, shown }: (typeof all)[number]): boolean =>
      shown.severity === "error" || matters(file);
    announce(
      all.filter(isShown).map(({ shown }) => shown),
      this.settings,
    );
    const rest = all.filter((one) => !isShown(one) && hasFindings([one.shown]));
    if (rest.length === 0) return;
    const files = new Set(rest.map(({ file }) => file));
    printNote(
      `kerndoc: left out ${counted(rest.length, "warning")} about ${counted(files.size, "file")}; ` +
        '"kerndoc model" lists those of one release',
    );
    if (this.settings.strict) failWithFindings();
  }
}
