import { roleOf } from "../roles/index.js";
import { describeValueChange } from "../values.js";
import type { Rule } from "./rule.js";

export const valueUnclear: Rule = {
  name: "value-unclear",
  explanation:
    "A changed constant looks like a sentinel, mask or version, but its header does not confirm " +
    "that. If it is an ordinary constant, old binaries break: `review`.",
  formerly: ["value-changed", "limit-changed", "sentinel-moved", "mask-widened", "version-changed"],
  value(pair, apis) {
    const message = describeValueChange(pair);
    if (!message || roleOf(pair, apis) !== "unclear") return undefined;
    return { verdict: "review", message: `${message}, and may be a plain code` };
  },
};
