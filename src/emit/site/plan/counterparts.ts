import type { PageSummary } from "../../../link/summary.js";
import type { Counterpart } from "../frame.js";
import type { SiteRelease } from "./release.js";

/** Finds a page in each release: by its name. */
export function counterpartFinder(
  releases: readonly SiteRelease[],
): (release: SiteRelease, page: PageSummary) => Counterpart[] {
  const names = releases.map(({ summaries }) => new Set(summaries.map(({ name }) => name)));
  return (_release, { name }) =>
    releases.map(({ label }, i) => ({ label, page: names[i]?.has(name) ? name : undefined }));
}
