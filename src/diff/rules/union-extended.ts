import { newFields } from "./new-fields.js";
import type { Rule } from "./rule.js";

export const unionExtended: Rule = {
  name: "union-extended",
  explanation:
    "A union gains a member, or one of its structs gains a field at the end: `compatible`. If " +
    "the union grows, other rules report the effects.",
  record: (layout) => newFields(layout, "shared", "compatible", "is new in a union"),
};
