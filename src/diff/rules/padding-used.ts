import { newFields } from "./new-fields.js";
import type { Rule } from "./rule.js";

export const paddingUsed: Rule = {
  name: "padding-used",
  explanation:
    "A new field fits in what was padding on this architecture, and moves nothing. Old programs " +
    "leave garbage there, and the size does not tell them from new ones: `review`.",
  record: (layout) => newFields(layout, "padding", "review", "takes what was padding"),
};
