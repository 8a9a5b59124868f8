import { counted } from "../../text/counted.js";
import type { Pair } from "../api.js";
import { isExact, shiftOf } from "../layout/compare.js";
import { type Member, positionOf } from "../layout/members.js";
import type { Finding, Rule } from "./rule.js";

export const fieldMoved: Rule = {
  name: "field-moved",
  explanation:
    "A field starts at another byte or bit: `abi-break`. If the offsets are unknown it is for " +
    "`review`, because padding may have absorbed the change.",
  record({ moved }) {
    const runs: { first: Pair<Member>; followers: number }[] = [];
    for (const pair of moved) {
      const run = runs.at(-1);
      if (run && shiftOf(run.first) === shiftOf(pair)) run.followers++;
      else runs.push({ first: pair, followers: 0 });
    }
    return runs.map(({ first, followers }) => describe(first, followers));
  },
};

function describe(pair: Pair<Member>, followers: number): Finding {
  const field = pair.after.path;
  const others = followers > 0 ? `, and ${counted(followers, "later field")} with it` : "";
  if (!isExact(pair)) {
    const message = `${field} seems to have moved${others}, but not every size is known`;
    return { verdict: "review", field, message };
  }
  const route = `from ${positionOf(pair.before)} to ${positionOf(pair.after)}`;
  return { verdict: "abi-break", field, message: `${field} moved ${route}${others}` };
}
