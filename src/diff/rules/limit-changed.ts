import { roleOf } from "../roles/index.js";
import { describeValueChange } from "../values.js";
import type { Rule } from "./rule.js";

export const limitChanged: Rule = {
  name: "limit-changed",
  explanation:
    "A size, limit or default has another value. The kernel need not recognize the old value, " +
    "but programs may have sized buffers by it: `review`.",
  formerly: ["value-changed", "sentinel-moved", "mask-widened"],
  value(pair, apis) {
    const message = describeValueChange(pair);
    if (!message || roleOf(pair, apis) !== "limit") return undefined;
    return { verdict: "review", message: `${message}, which looks like a size, limit or default` };
  },
};
