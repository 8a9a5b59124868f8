import type { Field } from "../../model/model.js";
import { type Api, enumeratorsOf, type Pair } from "../api.js";
import { bitsOf } from "../layout/extents.js";
import { isBlock, isLeaf, typeOf } from "../layout/members.js";
import { areSpelledAlike } from "../layout/spelling.js";
import { areNamedAlike, elementResize, readsAlike, sharedType } from "../layout/storage.js";
import type { Rule } from "./rule.js";

export const fieldRetyped: Rule = {
  name: "field-retyped",
  explanation:
    "A field keeps its size and changes its type. It is for `review` if the bytes now mean " +
    "something else: another sign, byte order or enum, or a pointer instead of an integer. " +
    "Otherwise, as with another typedef, it is `compatible`.",
  field(pair, apis) {
    const { before, after, layout } = pair;
    if (!isBlock(pair) || bitsOf(before) !== bitsOf(after)) return undefined;
    const fields = { before: before.field, after: after.field };
    const message = `${after.path} changed from ${typeOf(before.field)} to ${typeOf(after.field)}`;
    if (isLeaf(before) !== isLeaf(after)) return { verdict: "source-break", message };
    if (sharedType(fields, apis.after)) return undefined;
    if (isReinterpreted(fields, apis.after) || holdsOtherCodes(fields, apis))
      return { verdict: "review", message };
    // A table is free to spell a type its own way.
    const isRespelled =
      !areSpelledAlike(before.field.type, after.field.type) &&
      layout.before.header &&
      layout.after.header;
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

/** An enum that only has another tag still lists the old enumerators. */
function holdsOtherCodes({ before, after }: Pair<Field>, apis: Pair<Api>): boolean {
  const enumOf = ({ storage }: Field, api: Api) =>
    storage?.kind === "enum" && storage.name ? api.named("enum", storage.name)[0] : undefined;
  const [old, now] = [enumOf(before, apis.before), enumOf(after, apis.after)];
  if (!old || !now) return false;
  return !old.members.some(({ name }) => enumeratorsOf(now).has(name));
}
