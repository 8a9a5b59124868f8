import { newFields } from "./new-fields.js";
import type { Rule } from "./rule.js";

export const fieldAppended: Rule = {
  name: "field-appended",
  explanation:
    "A field is added at the end, and the record grows. The kernel must have a way to learn " +
    "which size the caller uses: `review`.",
  record: (layout) => newFields(layout, "tail", "review", "is new at the tail"),
};
