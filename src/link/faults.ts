import type { Code, Report } from "../diagnostics/diagnostic.js";
import { formatPlace, type Place } from "../diagnostics/place.js";

/** One of the places that come with a page's summary. */
export interface SummaryPlace {
  readonly page: string;
  readonly place: number;
}

/** Something wrong between pages. Summaries have no line numbers, so neither has this. */
export interface LinkFault {
  readonly code: Code;
  readonly at: SummaryPlace;
  readonly message: string;
  /** Of a name that is defined twice, the first definition. The message goes on with its place. */
  readonly first?: SummaryPlace;
}

export function reportFaults(
  faults: readonly LinkFault[],
  placeOf: (place: SummaryPlace) => Place,
  report: Report,
): void {
  for (const { code, at, message, first } of faults) {
    const place = placeOf(at);
    const other = first && formatPlace(placeOf(first));
    // A file that several pages include defines its names in each, at one place.
    if (other !== formatPlace(place)) report(code, place, other ? `${message} ${other}` : message);
  }
}
