import { describeValueChange, roleOf } from "../values.js";
import type { Rule } from "./rule.js";

export const limitChanged: Rule = {
  name: "limit-changed",
  explanation:
    "A size, limit or default has another value. It is not a code that the kernel must recognize, " +
    "but programs may have built buffers on it: `review`.",
  value(pair, apis) {
    const message = describeValueChange(pair);
    if (!message || roleOf(pair, apis) !== "limit") return undefined;
    return { verdict: "review", message: `${message}, a size, limit or default` };
  },
};
