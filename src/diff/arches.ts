import { groupBy } from "../collections/order.js";
import { keyOf } from "./causes.js";
import type { Change, Detail, Diff } from "./diff.js";
import { compareChanges } from "./order.js";
import { worstFirst } from "./verdict.js";

/** `diffs` are of the same two releases, one for each architecture, and at least one. */
export function mergeDiffs(diffs: readonly Diff[]): Diff {
  const first = diffs[0] as Diff;
  if (diffs.length === 1) return first;
  const located = diffs.flatMap(({ changes, arches }) =>
    changes.map((change) => ({ ...change, arches })),
  );
  const groups = groupBy(located, (change) => `${change.change} ${keyOf(change)}`);
  const everywhere = diffs.flatMap(({ unread = [] }) => unread);
  const unread = [...new Map(everywhere.map((one) => [JSON.stringify(one), one])).values()];
  return {
    ...first,
    ...(unread.length > 0 && { unread }),
    arches: diffs.flatMap(({ arches }) => arches),
    notes: [...new Set(diffs.flatMap(({ notes }) => notes))],
    changes: [...groups.values()].map(mergeChange).sort(compareChanges),
  };
}

/** Members are shown as on the first architecture that fares worst, which leads `arches`. */
function mergeChange(versions: (Change & { arches: string[] })[]): Change {
  const sorted = versions.toSorted(worstFirst);
  const arches = [...new Set(sorted.flatMap((version) => version.arches))];
  const located = sorted.flatMap((version) =>
    version.details.map((detail) => ({ detail, arches: version.arches })),
  );
  const groups = groupBy(
    located,
    ({ detail }) => `${detail.rule} ${detail.verdict} ${detail.message}`,
  );
  const details = [...groups.values()].flatMap((alike): Detail[] => {
    const where = [...new Set(alike.flatMap((one) => one.arches))];
    const narrowed = where.length < arches.length && { arches: where };
    return alike.slice(0, 1).map(({ detail }) => ({ ...detail, ...narrowed }));
  });
  details.sort(worstFirst);
  const { withHeader, foldedInto, ...worst } = sorted[0] as Change;
  const folding = {
    ...(withHeader && versions.every((version) => version.withHeader) && { withHeader }),
    ...(foldedInto && versions.every((version) => version.foldedInto) && { foldedInto }),
  };
  return { ...worst, ...folding, details, arches };
}
