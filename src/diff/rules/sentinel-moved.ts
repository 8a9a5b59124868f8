import { roleOf } from "../roles.js";
import { describeValueChange, hasGrown } from "../values.js";
import type { Rule } from "./rule.js";

export const sentinelMoved: Rule = {
  name: "sentinel-moved",
  explanation:
    "A sentinel or count (`_MAX`, `_LAST`, `NUM_`) is expected to grow: `compatible`. One that " +
    "falls is for `review`.",
  value(pair) {
    const message = describeValueChange(pair);
    if (!message || roleOf(pair) !== "sentinel") return undefined;
    return { verdict: hasGrown(pair) ? "compatible" : "review", message: `${message}, a sentinel` };
  },
};
