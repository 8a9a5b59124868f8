import { roleOf } from "../roles/index.js";
import { describeValueChange } from "../values.js";
import type { Rule } from "./rule.js";

export const versionChanged: Rule = {
  name: "version-changed",
  explanation: "A version that has a major and a minor part is expected to grow: `compatible`.",
  value(pair, apis) {
    const message = describeValueChange(pair);
    if (!message || roleOf(pair, apis) !== "version") return undefined;
    return { verdict: "compatible", message: `${message}, a version` };
  },
};
