import type { Arch } from "../../c/arch.js";
import type { Exports } from "../../c/install/exports.js";
import type { Place } from "../../diagnostics/place.js";
import type { Source } from "../../source/source.js";
import type { Entry } from "../model.js";

/** The folders of Documentation/ABI, from the strongest promise to none. */
export const stabilities = ["stable", "testing", "obsolete", "removed"] as const;

export interface ReaderContext {
  readonly source: Source;
  /** Says that what is written at `at` could not be read, and so is unknown. */
  lose(at: Place, reason: string): void;
}

export interface Target {
  readonly arch: Arch;
  readonly exports: Exports;
}

export function interfaceEntry(name: string, { file, line }: Place, description = ""): Entry {
  const defined = { file, line };
  return { name, header: null, description, defined, documented: null, mentionedIn: [] };
}
