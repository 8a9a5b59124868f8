import { roleOf } from "../roles.js";
import { describeValueChange } from "../values.js";
import type { Rule } from "./rule.js";

export const valueChanged: Rule = {
  name: "value-changed",
  explanation:
    "A constant or enumerator has another value, and old binaries still use the old one: " +
    "`abi-break`.",
  value(pair) {
    const message = describeValueChange(pair);
    return message && roleOf(pair) === "code" ? { verdict: "abi-break", message } : undefined;
  },
};
