// One cause is one finding. Every changed entry is in a diff's `changes`, and those that only
// follow from another change name it. Reports and totals count the rest.
import { groupBy } from "../collections/order.js";
import { isAdvice } from "./advice/rules.js";
import { keyOf } from "./causes.js";
import type { Change, ChangeName } from "./diff.js";
import { severity, type Verdict, worstOf } from "./verdict.js";

/** A change as reports show it. */
export interface Reported extends Change {
  /** The changes that are folded into it. */
  readonly followers: readonly Change[];
}

/** The verdict of what has not been accepted; undefined if all of it has. */
export function outstandingVerdict({ details }: Change): Verdict | undefined {
  const outstanding = details.filter(({ accepted }) => accepted === undefined);
  return outstanding.length > 0 ? worstOf(outstanding) : undefined;
}

/** The change that this one is folded into. */
function leaderOf({ withHeader, foldedInto }: Change): ChangeName | undefined {
  return withHeader ? { kind: "header", name: withHeader, header: withHeader } : foldedInto;
}

/**
 * A change stands by itself if its leader is not among `changes`, or fares better than it does. So
 * no filter and no accepted change can hide a verdict behind a milder one. Advice is about one
 * definition, so a change with open advice stands by itself too.
 */
export function findingsOf(changes: readonly Change[]): Reported[] {
  const ranks = new Map(changes.map((change) => [change, rankOf(change)]));
  const leaders = new Map(
    changes.filter((change) => !leaderOf(change)).map((change) => [keyOf(change), change]),
  );
  const groups = groupBy(changes, (change) => {
    const name = leaderOf(change);
    const hasAdvice = change.details.some((one) => isAdvice(one) && one.accepted === undefined);
    const leader = name && !hasAdvice ? leaders.get(keyOf(name)) : undefined;
    return leader && (ranks.get(leader) ?? 0) >= (ranks.get(change) ?? 0) ? leader : change;
  });
  return changes.flatMap((change) => {
    const group = groups.get(change);
    return group ? [{ ...change, followers: group.filter((one) => one !== change) }] : [];
  });
}

function rankOf(change: Change): number {
  const verdict = outstandingVerdict(change);
  return verdict === undefined ? -1 : severity(verdict);
}
