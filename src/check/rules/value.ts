import type { IntegerValue } from "../../model/model.js";
import { placeOf, type Rule } from "../rule.js";
import { isSameValue } from "../same-value.js";

/** A table gives a constant or an enumerator another value than its header does. */
export const value: Rule = ({ documentation, definitions }, report) => {
  for (const row of [...documentation.values.values()].flat()) {
    const candidates = definitions.values.get(row.name) ?? [];
    const [defined] = candidates;
    if (row.value === null || !defined || defined.value === null) continue;
    const documented = row.value;
    if (candidates.some((other) => other.value === null || isSameValue(other.value, documented))) {
      continue;
    }
    const header = `${placeOf(defined)} has ${spell(defined.value)}`;
    const message = `${row.name}: the table has ${spell(row.value)}, but ${header}`;
    report("drift-value", row.at, message, defined.defined);
  }
};

function spell(number: IntegerValue): string {
  return Number(number) < 10 ? String(number) : `${number} (0x${BigInt(number).toString(16)})`;
}
