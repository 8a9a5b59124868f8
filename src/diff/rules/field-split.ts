import { newFields } from "./new-fields.js";
import type { Rule } from "./rule.js";

export const fieldSplit: Rule = {
  name: "field-split",
  explanation:
    "A field gives way to halves that are named after it, as `value_lo` and `value_hi`. They are " +
    "the same bytes if their order suits the byte order: `review`.",
  record: (layout) => newFields(layout, "half", "review", "is half of a field that was split"),
};
