import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Project } from "../source/project.js";

/** The settings, with every path made to count from the working folder. */
export interface Config {
  /** Where they were read from; undefined if there is no configuration. */
  readonly file: string | undefined;
  /** Each ready for `openRelease`. */
  readonly sources: readonly string[];
  /** To lay over the last of them. */
  readonly patch: readonly string[];
  /** Its documentation folder counts from the top of each source. */
  readonly project: Project;
  readonly only: readonly string[];
  readonly arch?: string | undefined;
  readonly out?: string | undefined;
  readonly jobs?: number | undefined;
  readonly strict: boolean;
  readonly accepted?: string | undefined;
  readonly site: {
    readonly title?: string | undefined;
    readonly logo?: string | undefined;
    readonly css?: string | undefined;
    readonly templates?: string | undefined;
    readonly sourceUrl?: string | undefined;
  };
  /** For a diagnostic whose file still counts from the root of its source. */
  isSilenced(diagnostic: Pick<Diagnostic, "code" | "file">): boolean;
}
