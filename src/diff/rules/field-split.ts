import { newFields } from "./new-fields.js";
import type { Rule } from "./rule.js";

export const fieldSplit: Rule = {
  name: "field-split",
  explanation:
    "A field is split into halves, such as `value_lo` and `value_hi`. The bytes are the same " +
    "only if the halves match the byte order: `review`.",
  record: (layout) => newFields(layout, "half", "review", "is half of a field that was split"),
};
