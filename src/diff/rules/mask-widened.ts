import { describeValueChange, roleOf } from "../values.js";
import type { Rule } from "./rule.js";

export const maskWidened: Rule = {
  name: "mask-widened",
  explanation: "A mask of the known flags gains bits and loses none: `compatible`.",
  value(pair, apis) {
    const message = describeValueChange(pair);
    if (!message || roleOf(pair, apis) !== "mask") return undefined;
    return { verdict: "compatible", message: `${message}, a mask that gained bits` };
  },
};
