import { roleOf } from "../roles/index.js";
import { describeValueChange } from "../values.js";
import type { Rule } from "./rule.js";

export const maskWidened: Rule = {
  name: "mask-widened",
  explanation:
    "A mask of the valid flags gains new flags, or a mask of the unknown flags loses them: " +
    "`compatible`.",
  formerly: ["value-changed", "limit-changed"],
  value(pair, apis) {
    const message = describeValueChange(pair);
    if (!message || roleOf(pair, apis) !== "widened mask") return undefined;
    return { verdict: "compatible", message: `${message}, a mask that follows new flags` };
  },
};
