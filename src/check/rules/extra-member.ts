import { spellMember } from "../../model/declaration.js";
import { placeOf, type Rule } from "../rule.js";

/** The table has a member that the header lacks, or lists one member twice. */
export const extraMember: Rule = ({ memberLists }, report) => {
  for (const { title, record, rows, fields } of memberLists) {
    const defined = new Set(fields.map(({ name }) => name));
    const unlisted = new Set(defined);
    for (const row of rows) {
      if (unlisted.delete(row.name)) continue;
      const header = `${placeOf(record)} has ${defined.has(row.name) ? "only one" : "no"} ${row.name}`;
      const message = `${title}: the table has "${spellMember(row)}", but ${header}`;
      report("drift-extra-member", row.at, message, record.defined);
    }
  }
};
