import { newFields } from "./new-fields.js";
import type { Rule } from "./rule.js";

export const fieldInserted: Rule = {
  name: "field-inserted",
  explanation:
    "A new field takes the bytes of an old field, so old programs put something else there: " +
    "`abi-break`. If the offsets are unknown it is for `review`.",
  record(layout) {
    const verdict = layout.estimated ? "review" : "abi-break";
    return newFields(layout, "taken", verdict, "is new, where another field was");
  },
};
