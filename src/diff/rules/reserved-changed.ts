import { listed } from "../../text/listed.js";
import { declarationOf, isLeaf, type Member } from "../layout/members.js";
import type { Rule } from "./rule.js";

export const reservedChanged: Rule = {
  name: "reserved-changed",
  explanation:
    "Reserved space is renamed, split or joined, or padding is written out as a field: " +
    "`compatible`.",
  record({ members, reserved, added }) {
    if (reserved.size === 0 || added.some(({ origin }) => origin === "reserved")) return undefined;
    const spaces = (all: Member[]): Member[] =>
      all.filter((one) => reserved.has(one) && isLeaf(one));
    const gone = without(spaces(members.before), spaces(members.after));
    const come = without(spaces(members.after), spaces(members.before));
    if (gone.length === 0 && come.length === 0) return undefined;
    const [old, now] = [gone, come].map((list) => listed(list.map(declarationOf), 3));
    const message =
      old && now ? `${old} became ${now}` : `${now || old} ${now ? "added" : "dropped"}`;
    return { verdict: "compatible", message: `reserved space: ${message}` };
  },
};

function without(members: Member[], others: Member[]): Member[] {
  const keyOf = ({ path, start, end }: Member): string => `${path} ${end - start}`;
  const keys = new Set(others.map(keyOf));
  return members.filter((member) => !keys.has(keyOf(member)));
}
