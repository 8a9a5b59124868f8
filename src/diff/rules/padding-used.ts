import { newFields } from "./new-fields.js";
import type { Rule } from "./rule.js";

export const paddingUsed: Rule = {
  name: "padding-used",
  explanation:
    "A new field fits in what was padding on this architecture, and moves nothing: `compatible`.",
  record: (layout) => newFields(layout, "padding", "compatible", "takes what was padding"),
};
