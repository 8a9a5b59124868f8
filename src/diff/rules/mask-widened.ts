import { roleOf } from "../roles.js";
import { describeValueChange } from "../values.js";
import type { Rule } from "./rule.js";

export const maskWidened: Rule = {
  name: "mask-widened",
  explanation:
    "A mask of the known flags only gains bits, or one of the unknown flags only loses them: " +
    "`compatible`.",
  value(pair) {
    const message = describeValueChange(pair);
    if (!message || roleOf(pair) !== "mask") return undefined;
    return { verdict: "compatible", message: `${message}, a mask that follows new flags` };
  },
};
