import { spellMember } from "../../model/declaration.js";
import { placeOf, type Rule } from "../rule.js";

/** The header has a member that the table leaves out. */
export const missingMember: Rule = ({ memberLists }, report) => {
  for (const { title, record, at, complete, fields, pairs } of memberLists) {
    if (!complete) continue;
    const listed = new Set(pairs.map(({ field }) => field));
    for (const field of fields.filter((candidate) => !listed.has(candidate))) {
      const header = `${placeOf(record)} has "${spellMember(field)}"`;
      const message = `${title}: the table has no ${field.name}, but ${header}`;
      report("drift-missing-member", at, message, record.defined);
    }
  }
};
