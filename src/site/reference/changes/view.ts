// What changed between two releases, as plain JSON. A browser loads this file, span.ts and list.ts
// too, so they import nothing that needs Node.
import type { Verdict } from "../../../diff/verdict.js";

/** From one release to a later one. */
export interface Changes {
  readonly from: string;
  readonly to: string;
  readonly arches: readonly string[];
  /** On what the two releases have to compare. */
  readonly notes: readonly string[];
  /** The files that could not be compared, each with the reason. */
  readonly gaps: readonly string[];
  /** Set where `--only` left headers out: those that were compared. */
  readonly scope?: readonly string[] | undefined;
  /** Worst first. */
  readonly lines: readonly ChangeLine[];
}

export interface ChangeLine {
  /** The title of its header, or of its kind of interface. */
  readonly group: string;
  readonly verdict: Verdict;
  /** `differs` is for a table against a header, which may be the table's fault and no change. */
  readonly change: "added" | "removed" | "changed" | "differs";
  readonly kind: string;
  readonly name: string;
  /** From the top of the site; "" if none of its releases lists the name. */
  readonly url: string;
  readonly remarks: readonly string[];
  /** For an entry, that it came from another header. For a header, that one of its entries did. */
  readonly moved?: true | undefined;
  /** Among the changes of several steps, the releases that made it. */
  readonly releases?: readonly string[];
}

/** The function that the data of a step calls. It is a script, since `file://` allows no `fetch`. */
export const changesCallback = "kerndocChanges";

/** Where that data is, given the path of the page of its step. */
export function dataPath(page: string): string {
  return page.replace(/\.html$/, ".js");
}
