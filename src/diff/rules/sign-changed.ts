import { roleOf } from "../roles/index.js";
import { describeValueChange } from "../values.js";
import type { Rule } from "./rule.js";

export const signChanged: Rule = {
  name: "sign-changed",
  explanation:
    "A constant keeps its bits and changes its sign, as from `1 << 31` to `1U << 31`. This " +
    "matters only if a program converts it to a wider type: `review`.",
  value(pair, apis) {
    const message = describeValueChange(pair);
    if (!message || roleOf(pair, apis) !== "sign") return undefined;
    return { verdict: "review", message: `${message}, the same bits` };
  },
};
