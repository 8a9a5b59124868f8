import { roleOf } from "../roles/index.js";
import { describeValueChange } from "../values.js";
import type { Rule } from "./rule.js";

export const maskNarrowed: Rule = {
  name: "mask-narrowed",
  explanation:
    "A mask that is made of flags no longer allows one of them. Old programs may still pass it: " +
    "`review`.",
  formerly: ["value-changed", "limit-changed", "sentinel-moved"],
  value(pair, apis) {
    const message = describeValueChange(pair);
    if (!message || roleOf(pair, apis) !== "narrowed mask") return undefined;
    return { verdict: "review", message: `${message}, a mask that drops a flag` };
  },
};
