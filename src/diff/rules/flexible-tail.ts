import type { Field } from "../../model/model.js";
import type { Pair } from "../api.js";
import { typeOf } from "../layout/members.js";
import { elementResize } from "../layout/storage.js";
import type { Rule } from "./rule.js";

export const flexibleTail: Rule = {
  name: "flexible-tail",
  explanation:
    "An array of variable length is declared differently. `[0]` to `[]` is `compatible`. `[1]` " +
    "to `[]` is for `review` if the record's size changes, because programs compute lengths from " +
    "it. `[2]` or more to `[]` is always for `review`.",
  field({ before, after, layout }) {
    if (!isTailChange({ before: before.field, after: after.field })) return undefined;
    const keepsSize = layout.estimated
      ? before.field.dimensions[0] === after.field.dimensions[0]
      : layout.before.size === layout.after.size;
    const hadLength = (before.field.dimensions[0] ?? 0) > 1;
    return {
      verdict: keepsSize && !hadLength ? "compatible" : "review",
      message: `${after.path} changed from ${typeOf(before.field)} to ${typeOf(after.field)}`,
    };
  },
};

export function isTailChange(fields: Pair<Field>): boolean {
  const { before, after } = fields;
  const [old] = before.dimensions;
  const [now] = after.dimensions;
  if (typeof old !== "number" || typeof now !== "number" || (old > 0 && now > 0)) return false;
  return (old !== now || before.flexible !== after.flexible) && !elementResize(fields);
}
