import { displacesOthers } from "../layout/compare.js";
import { bitsOf } from "../layout/extents.js";
import { isBlock, type Member, typeOf } from "../layout/members.js";
import { elementResize, sharedType } from "../layout/storage.js";
import { resized } from "../words.js";
import { isTailChange } from "./flexible-tail.js";
import type { FieldChange, Rule } from "./rule.js";

export const fieldResized: Rule = {
  name: "field-resized",
  explanation:
    "A field or bit-field has another size: `abi-break`. It is for `review` if the data of old " +
    "programs stays in place. That is so if an array only gains elements, or if a little-endian " +
    "integer widens into free space or gives its high bytes to reserved space.",
  field(pair, apis) {
    const { before, after } = pair;
    const fields = { before: before.field, after: after.field };
    const isArray = before.field.dimensions.length > 0 || after.field.dimensions.length > 0;
    if (bitsOf(before) === bitsOf(after) || !(isBlock(pair) || isArray)) return undefined;
    if (isTailChange(fields)) return undefined;
    if (elementResize(fields) && sharedType(fields, apis.after)) return undefined;

    const isKnown = before.field.size !== null && after.field.size !== null;
    const { byteOrder } = apis.after.model;
    const isSafe = !isKnown || keepsOldBits(pair, byteOrder) || keepsLowBits(pair, byteOrder);
    const types = `${typeOf(before.field)} to ${typeOf(after.field)}`;
    const what = isKnown ? `${describeSizes(pair)} (${types})` : `changed from ${types}`;
    return { verdict: isSafe ? "review" : "abi-break", message: `${after.path} ${what}` };
  },
};

function keepsOldBits({ before, after, layout }: FieldChange, byteOrder: string): boolean {
  if (bitsOf(after) < bitsOf(before) || displacesOthers(layout, before)) return false;
  const hasSameElements = !elementResize({ before: before.field, after: after.field });
  if (before.field.dimensions.length > 0) {
    const rowOf = ({ field }: typeof before): string => field.dimensions.slice(1).join();
    return hasSameElements && rowOf(before) === rowOf(after);
  }
  if (after.field.dimensions.length > 0) return hasSameElements;
  const isInteger =
    before.field.storage?.kind === "integer" && after.field.storage?.kind === "integer";
  return isInteger && byteOrder === "little" && layout.before.size === layout.after.size;
}

/** Whether an integer narrows where it stands, and reserved members take all that it gives up. */
function keepsLowBits({ before, after, layout }: FieldChange, byteOrder: string): boolean {
  const isInteger = ({ field }: Member): boolean =>
    field.storage?.kind === "integer" &&
    field.storage.byteOrder !== "big" &&
    field.dimensions.length === 0;
  if (byteOrder !== "little" || !isInteger(before) || !isInteger(after)) return false;
  if (after.start !== before.start || after.end >= before.end) return false;
  let end = after.end;
  for (const member of layout.members.after) {
    if (member.start === end && layout.reserved.has(member)) end = member.end;
  }
  return end >= before.end;
}

function describeSizes({ before, after }: FieldChange): string {
  const inBytes = before.field.bitWidth === undefined && after.field.bitWidth === undefined;
  return inBytes
    ? resized(bitsOf(before) / 8, bitsOf(after) / 8)
    : resized(bitsOf(before), bitsOf(after), "bits");
}
