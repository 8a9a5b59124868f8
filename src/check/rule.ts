import type { Code } from "../diagnostics/diagnostic.js";
import { formatPlace, type Place } from "../diagnostics/place.js";
import type { Definitions } from "../model/definitions.js";
import type { Documentation } from "../model/documentation.js";
import type { TableLayout } from "../model/table-layout.js";
import type { MemberLists } from "./member-lists.js";

/** What the pages say, and what the headers say. */
interface Evidence {
  documentation: Documentation;
  definitions: Definitions;
  /** Works out the types and lengths that the pages write. */
  layout: TableLayout;
  memberLists: readonly MemberLists[];
}

/** `against` is where the header has what the documentation at `at` disagrees with. */
export type DriftReport = (code: Code, at: Place, message: string, against?: Place | null) => void;

/** A rule reports at the place in the documentation, and names the header's in its message. */
export type Rule = (evidence: Evidence, report: DriftReport) => void;

export function placeOf({ defined }: { defined: Place | null }): string {
  return defined ? formatPlace(defined) : "the header";
}
