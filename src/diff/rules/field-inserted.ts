import { newFields } from "./new-fields.js";
import type { Rule } from "./rule.js";

export const fieldInserted: Rule = {
  name: "field-inserted",
  explanation:
    "A new field takes bytes that another one had, so old programs put something else there: " +
    "`abi-break`, or `review` where offsets are not known.",
  record(layout) {
    const verdict = layout.estimated ? "review" : "abi-break";
    return newFields(layout, "taken", verdict, "is new, where another field was");
  },
};
