import { roleOf } from "../roles/index.js";
import { describeValueChange } from "../values.js";
import type { Rule } from "./rule.js";

export const limitChanged: Rule = {
  name: "limit-changed",
  explanation:
    "A size, limit or default has another value. It is not a code that the kernel must " +
    "recognize, but programs may have built buffers on it: `review`.",
  formerly: ["value-changed", "sentinel-moved", "mask-widened"],
  value(pair, apis) {
    const message = describeValueChange(pair);
    if (!message || roleOf(pair, apis) !== "limit") return undefined;
    return { verdict: "review", message: `${message}, which looks like a size, limit or default` };
  },
};
