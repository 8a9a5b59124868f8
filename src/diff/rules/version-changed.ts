import { roleOf } from "../roles.js";
import { describeValueChange } from "../values.js";
import type { Rule } from "./rule.js";

export const versionChanged: Rule = {
  name: "version-changed",
  explanation: "A version number is expected to change: `compatible`.",
  value(pair) {
    const message = describeValueChange(pair);
    if (!message || roleOf(pair) !== "version") return undefined;
    return { verdict: "compatible", message: `${message}, a version` };
  },
};
