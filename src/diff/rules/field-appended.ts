import { newFields } from "./new-fields.js";
import type { Rule } from "./rule.js";

export const fieldAppended: Rule = {
  name: "field-appended",
  explanation:
    "A field is added past the old end. It is for `review`: the kernel must learn from the caller " +
    "which size it has.",
  record: (layout) => newFields(layout, "tail", "review", "is new at the tail"),
};
