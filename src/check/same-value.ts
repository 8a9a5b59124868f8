import type { IntegerValue } from "../model/model.js";

/** `1 << 31` is negative as an `int`, and has the same bits as a document's `0x80000000`. */
export function isSameValue(defined: IntegerValue, documented: IntegerValue | null): boolean {
  return (
    defined === documented || (Number(defined) < 0 && Number(defined) + 2 ** 32 === documented)
  );
}
