import type { Constant, IntegerValue } from "../model/model.js";
import type { Pair } from "./api.js";

export function integersOf({ before, after }: Pair<Constant>): Pair<bigint> | undefined {
  if (before.value === null || after.value === null) return undefined;
  return { before: BigInt(before.value), after: BigInt(after.value) };
}

export function hasGrown(pair: Pair<Constant>): boolean {
  const values = integersOf(pair);
  return values !== undefined && values.after > values.before;
}

/** "changed from 3 to 4"; undefined if it is the same, or either value is unknown. */
export function describeValueChange({ before, after }: Pair<Constant>): string | undefined {
  if (before.value === after.value && before.text === after.text) {
    // Bytes that are not UTF-8 all read as one character, so only their spelling tells them apart.
    const mayDiffer = before.text?.includes("\ufffd") && before.expression !== after.expression;
    return mayDiffer ? `changed from ${before.expression} to ${after.expression}` : undefined;
  }
  const [old, now] = [before, after].map(({ value, text }) => {
    if (text !== undefined) return JSON.stringify(text);
    return value === null ? undefined : formatValue(value);
  });
  return old && now && old !== now ? `changed from ${old} to ${now}` : undefined;
}

/** Small numbers are counts and codes, and large ones are mostly patterns of bits. */
export function formatValue(value: IntegerValue): string {
  const integer = BigInt(value);
  return integer > 4096n ? `0x${integer.toString(16)}` : `${integer}`;
}
