import type { Field } from "../../model/model.js";
import type { Api, Pair } from "../api.js";

import { bitsOf } from "../layout/extents.js";
import { isBlock, isLeaf, typeOf } from "../layout/members.js";
import { areNamedAlike, elementResize, readsAlike, sharedType } from "../layout/storage.js";
import type { Rule } from "./rule.js";

export const fieldRetyped: Rule = {
  name: "field-retyped",
  explanation:
    "A field keeps its size and changes its type. It is for `review` if the bytes are read " +
    "differently (sign, byte order, a pointer for an integer), and `compatible` if only the " +
    "spelling differs.",
  field(pair, apis) {
    const { before, after, layout } = pair;
    if (!isBlock(pair) || bitsOf(before) !== bitsOf(after)) return undefined;
    const fields = { before: before.field, after: after.field };
    const message = `${after.path} changed from ${typeOf(before.field)} to ${typeOf(after.field)}`;
    if (isLeaf(before) !== isLeaf(after)) return { verdict: "source-break", message };
    if (sharedType(fields, apis.after)) return undefined;
    if (isReinterpreted(fields, apis.after)) return { verdict: "review", message };
    // A table is free to spell a type its own way.
    const isRespelled =
      before.field.type !== after.field.type && layout.before.header && layout.after.header;
    return isRespelled
      ? { verdict: "compatible", message: `${message}, the same bytes` }
      : undefined;
  },
};

function isReinterpreted(fields: Pair<Field>, api: Api): boolean {
  const { before, after } = fields;
  if (before.type === "" || after.type === "") return false;
  if (!before.storage || !after.storage) return !areNamedAlike(before.type, after.type);
  if (after.bitWidth === undefined && elementResize(fields)) return true;
  return !readsAlike({ before: before.storage, after: after.storage }, api.model.byteOrder);
}
