import { roleOf } from "../roles/index.js";
import { describeValueChange, hasGrown } from "../values.js";
import type { Rule } from "./rule.js";

export const sentinelMoved: Rule = {
  name: "sentinel-moved",
  explanation:
    "A sentinel or count (`_MAX`, `_LAST`, `NUM_`) is the last of its enum or run of macros, or " +
    "is defined from one that is. It is expected to grow with new codes: `compatible`. One that " +
    "falls is for `review`.",
  formerly: ["limit-changed", "value-changed"],
  value(pair, apis) {
    const message = describeValueChange(pair);
    if (!message || roleOf(pair, apis) !== "sentinel") return undefined;
    return { verdict: hasGrown(pair) ? "compatible" : "review", message: `${message}, a sentinel` };
  },
};
