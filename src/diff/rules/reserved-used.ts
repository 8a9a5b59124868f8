import { newFields } from "./new-fields.js";
import type { Rule } from "./rule.js";

export const reservedUsed: Rule = {
  name: "reserved-used",
  explanation:
    "A new field takes reserved space, whatever that is called. Old programs leave it zero, so " +
    "this is `compatible`.",
  record: (layout) => newFields(layout, "reserved", "compatible", "takes reserved space"),
};
