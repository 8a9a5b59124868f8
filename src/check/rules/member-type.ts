import { spellMember } from "../member-lists.js";
import { placeOf, type Rule } from "../rule.js";
import { isSameType } from "../same-type.js";

/** The table gives a member another type than the header does. */
export const memberType: Rule = ({ memberLists, layout }, report) => {
  for (const { title, record, pairs } of memberLists) {
    for (const { row, field } of pairs) {
      if (row.type === "" || (row.fields && field.storage?.kind === "record")) continue;
      const same = row.fields
        ? row.type === field.type
        : isSameType({ type: row.type, storage: layout.storageOf(row.type) }, field);
      if (same) continue;
      const header = `${placeOf(record)} has "${spellMember(field)}"`;
      const message = `${title}: the table has "${spellMember(row)}", but ${header}`;
      report("drift-member-type", row.at, message);
    }
  }
};
