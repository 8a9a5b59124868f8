import { spellMember } from "../../model/declaration.js";
import { placeOf, type Rule } from "../rule.js";
import { hasSameType } from "../same-type.js";

/** The table gives a member another type than the header does. */
export const memberType: Rule = ({ memberLists, layout }, report) => {
  for (const { title, record, pairs } of memberLists) {
    for (const { row, field } of pairs) {
      if (row.type === "" || hasSameType(row, field, layout)) continue;
      const header = `${placeOf(record)} has "${spellMember(field)}"`;
      const message = `${title}: the table has "${spellMember(row)}", but ${header}`;
      report("drift-member-type", row.at, message, record.defined);
    }
  }
};
