import type { ApiRecord } from "../../model/model.js";
import { isMixed } from "../basis.js";
import { isLeaf, type Member } from "../layout/members.js";
import type { Finding, Rule } from "./rule.js";

export const unionReordered: Rule = {
  name: "union-reordered",
  explanation:
    "A union has a different first member, so `{0}` and `{x}` now initialize that member: " +
    "`review`. Nothing is reported if it stores the same values in the same bytes.",
  record(layout) {
    const { kept, members, before, after } = layout;
    if (isMixed(layout) || after.header === null) return undefined;
    const findings = new Map<Member, Finding>();
    for (const pair of kept) {
      const now = passedOver(pair.after, after, members.after);
      if (now.length <= passedOver(pair.before, before, members.before).length) continue;
      const first = now.find(({ first, own }) =>
        [own, pair.before].every((one) => initializedBy(one) !== initializedBy(first)),
      )?.first;
      if (!first || findings.has(first)) continue;
      const field = pair.after.path;
      const message = `an initializer without names now sets ${nameOf(first)}, and not ${field}`;
      findings.set(first, { verdict: "review", field, message });
    }
    return [...findings.values()];
  },
};

/**
 * The unions around `member` that start with something else. For each it gives that `first` member,
 * and its `own` member, which is `member` or holds it.
 */
function passedOver(member: Member, record: ApiRecord, [outermost]: readonly Member[]) {
  const choices: { first: Member; own: Member }[] = [];
  for (let own: Member | undefined = member; own; own = own.parent) {
    const isInUnion = own.parent?.isUnion ?? record.kind === "union";
    const first: Member | undefined = own.parent?.children[0] ?? outermost;
    if (isInUnion && first && first !== own) choices.push({ first, own });
  }
  return choices;
}

/** The bits that a list of values goes to, and how each is stored. */
function initializedBy(member: Member): string {
  const { start, end, field, children, isUnion } = member;
  if (!isLeaf(member)) return (isUnion ? children.slice(0, 1) : children).map(initializedBy).join();
  const { storage } = field;
  return `${start} ${end} ${storage?.kind} ${storage?.kind === "record" ? storage.name : storage?.size}`;
}

function nameOf({ path, children: [first] }: Member): string {
  return path || (first ? nameOf(first) : "padding");
}
