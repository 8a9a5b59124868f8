import type { Pair } from "../api.js";
import type { Member } from "../layout/members.js";
import type { Finding, Rule } from "./rule.js";

export const fieldReordered: Rule = {
  name: "field-reordered",
  explanation:
    "Two fields changed places: `abi-break`. This needs no sizes, so it is also found from the " +
    "tables in documents.",
  record({ kept, moved, members }) {
    if (moved.length === 0) return undefined;
    const order = new Map(members.after.map((member, index) => [member, index]));
    const rank = (pair: Pair<Member>): number => order.get(pair.after) ?? 0;
    const findings: Finding[] = [];
    let previous: Pair<Member> | undefined;
    for (const pair of kept) {
      if (previous && rank(pair) < rank(previous) && changedSides(previous, pair)) {
        const field = pair.after.path;
        const message = `${field} now comes before ${previous.after.path}`;
        findings.push({ verdict: "abi-break", field, message });
      }
      previous = pair;
    }
    return findings;
  },
};

/** The members of a union start together, so none comes before another. */
function changedSides(first: Pair<Member>, second: Pair<Member>): boolean {
  return first.before.start < second.before.start && first.after.start > second.after.start;
}
