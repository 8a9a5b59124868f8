import { groupBy } from "./api.js";
import { keyOf } from "./causes.js";
import type { Change, Detail, Diff } from "./diff.js";
import { compareChanges } from "./order.js";
import { severity } from "./verdict.js";

/** Joins the diffs of several architectures, so that each change is reported once. */
export function mergeArches([first, ...others]: readonly [Diff, ...Diff[]]): Diff {
  if (others.length === 0) return first;
  const diffs = [first, ...others];
  const located = diffs.flatMap(({ changes, arches }) =>
    changes.map((change) => ({ ...change, arches })),
  );
  const groups = groupBy(located, (change) => `${change.change} ${keyOf(change)}`);
  return {
    ...first,
    arches: diffs.flatMap(({ arches }) => arches),
    notes: [...new Set(diffs.flatMap(({ notes }) => notes))],
    changes: [...groups.values()].map(mergeChange).sort(compareChanges),
  };
}

/** Members are shown as on the first architecture that fares worst, which leads `arches`. */
function mergeChange(versions: (Change & { arches: string[] })[]): Change {
  const worstFirst = versions.toSorted((a, b) => severity(b.verdict) - severity(a.verdict));
  const arches = [...new Set(worstFirst.flatMap((version) => version.arches))];
  const located = worstFirst.flatMap((version) =>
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
  details.sort((a, b) => severity(b.verdict) - severity(a.verdict));
  const { withHeader, ...worst } = worstFirst[0] as Change;
  const isFolded = versions.every((version) => version.withHeader);
  return { ...worst, ...(isFolded && { withHeader }), details, arches };
}
