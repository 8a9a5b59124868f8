import type { Unknown } from "../c/types.js";
import type { IntegerValue } from "./model.js";

const literal = /^(-?)(0x[\da-f]{1,16}|\d{1,20})u?l{0,2}$/i;
const widestShift = 63n;

/** A value as the model keeps it. */
export function integerValue(value: bigint | Unknown): IntegerValue | null {
  if (typeof value !== "bigint") return null;
  return Number.isSafeInteger(Number(value)) ? Number(value) : value.toString();
}

/** A value as tables write them: `12`, `-1`, `0x0040` or `(1 << 3)`. Null for anything else. */
export function parseInteger(text: string): IntegerValue | null {
  const bare = text.startsWith("(") && text.endsWith(")") ? text.slice(1, -1) : text;
  const [base, shift = 0n, ...more] = bare.split("<<").map(parseLiteral);
  if (base === undefined || base === null || shift === null || more.length > 0) return null;
  if (shift < 0n || shift > widestShift) return null;
  return integerValue(base << shift);
}

function parseLiteral(text: string): bigint | null {
  const [, sign, digits] = literal.exec(text.trim()) ?? [];
  if (digits === undefined) return null;
  return sign ? -BigInt(digits) : BigInt(digits);
}
