import { newFields } from "./new-fields.js";
import type { Rule } from "./rule.js";

export const reservedUsed: Rule = {
  name: "reserved-used",
  explanation:
    "A new field takes space that was reserved. Old programs leave it zero, so this is " +
    "`compatible`.",
  record: (layout) => newFields(layout, "reserved", "compatible", "takes reserved space"),
};
