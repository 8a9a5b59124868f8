import { roleOf } from "../roles/index.js";
import { describeValueChange, hasGrown } from "../values.js";
import type { Rule } from "./rule.js";

export const sentinelMoved: Rule = {
  name: "sentinel-moved",
  explanation:
    "A constant such as `_MAX`, `_LAST` or `NUM_` marks the end of a list, or is defined from " +
    "one that does. It is expected to grow with the list: `compatible`. If it shrinks, it is for " +
    "`review`.",
  formerly: ["limit-changed", "value-changed"],
  value(pair, apis) {
    const message = describeValueChange(pair);
    if (!message || roleOf(pair, apis) !== "sentinel") return undefined;
    return { verdict: hasGrown(pair) ? "compatible" : "review", message: `${message}, a sentinel` };
  },
};
