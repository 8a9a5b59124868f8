import { isLeaf } from "../layout/members.js";
import { newFields } from "./new-fields.js";
import type { Finding, Rule } from "./rule.js";

export const fieldWrapped: Rule = {
  name: "field-wrapped",
  explanation:
    "Fields are wrapped in a union or a `__struct_group`, or an inline struct gets a tag, and " +
    "each keeps its name and place: `compatible`.",
  record: (layout) => [
    ...newFields(layout, "mirrored", "compatible", "is a new name for fields that were there"),
    ...layout.wrappers.map(
      ({ path, isUnion }): Finding => ({
        verdict: "compatible",
        field: path,
        message: `${path} is a new ${isUnion ? "union" : "struct"} around fields that were there`,
      }),
    ),
  ],
  field({ before, after }) {
    if (isLeaf(before) || isLeaf(after) || before.field.type === after.field.type) return undefined;
    const message = `${after.path} changed from ${before.field.type} to ${after.field.type}`;
    return { verdict: "compatible", message };
  },
};
