import { roleOf } from "../roles/index.js";
import { describeValueChange } from "../values.js";
import type { Rule } from "./rule.js";

export const valueChanged: Rule = {
  name: "value-changed",
  explanation:
    "A constant or enumerator has another value, and old binaries still use the old one: " +
    "`abi-break`.",
  value(pair, apis) {
    const message = describeValueChange(pair);
    return message && roleOf(pair, apis) === "code" ? { verdict: "abi-break", message } : undefined;
  },
};
