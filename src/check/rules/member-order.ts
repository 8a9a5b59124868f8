import type { Field } from "../../model/model.js";
import { placeOf, type Rule } from "../rule.js";

/**
 * The table lists members in another order than they have in memory. Members of a union share
 * their place, so they may come in any order. The first pair out of order stands for the rest.
 */
export const memberOrder: Rule = ({ memberLists }, report) => {
  for (const { title, record, fields, pairs } of memberLists) {
    const indexes = new Map(fields.map((field, index) => [field, index]));
    const seen = new Set<string>();
    let previous: (typeof fields)[number] | undefined;
    for (const { row, field } of pairs) {
      if (seen.has(row.name)) continue;
      seen.add(row.name);
      const earlier = previous && (indexes.get(field) ?? 0) < (indexes.get(previous) ?? 0);
      if (previous && earlier && endOf(field) <= startOf(previous)) {
        const table = `the table has ${row.name} after ${previous.name}`;
        const message = `${title}: ${table}, but ${placeOf(record)} has it before`;
        report("drift-member-order", row.at, message, record.defined);
        break;
      }
      previous = field;
    }
  }
};

/** In bits. NaN, which is neither before nor after anything, where the layout is not known. */
function startOf({ offset, bitOffset = 0 }: Field): number {
  return (offset ?? Number.NaN) * 8 + bitOffset;
}

function endOf(field: Field): number {
  return startOf(field) + (field.bitWidth ?? (field.size ?? Number.NaN) * 8);
}
