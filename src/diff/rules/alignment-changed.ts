import type { Rule } from "./rule.js";

export const alignmentChanged: Rule = {
  name: "alignment-changed",
  explanation:
    "A record has another alignment, so it may move inside a program's own structs: `review`.",
  record({ before, after }) {
    // A table does not show attributes such as `packed`.
    if (!before.header || !after.header) return undefined;
    if (before.align === null || after.align === null || before.align === after.align)
      return undefined;
    return {
      verdict: "review",
      message: `alignment changed from ${before.align} to ${after.align}`,
    };
  },
};
