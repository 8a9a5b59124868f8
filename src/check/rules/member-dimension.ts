import { spellMember } from "../../model/declaration.js";
import { placeOf, type Rule } from "../rule.js";
import { hasSameType } from "../same-type.js";

/** The table gives a member other dimensions, or another width in bits, than the header does. */
export const memberDimension: Rule = ({ memberLists, layout }, report) => {
  for (const { title, record, pairs } of memberLists) {
    for (const { row, field } of pairs) {
      // A member of another type is one finding, whatever its dimensions.
      if (row.type === "" || !hasSameType(row, field, layout)) continue;
      const agree = row.dimensions.every((written, index) => {
        const documented = layout.length(written);
        const defined = field.dimensions[index];
        // Empty brackets in a table say only that it is an array.
        return written === "" || documented === null || defined === null || documented === defined;
      });
      const sameRank = row.dimensions.length === field.dimensions.length;
      if (agree && sameRank && row.bitWidth === field.bitWidth) continue;
      const header = `${placeOf(record)} has "${spellMember(field)}"`;
      const message = `${title}: the table has "${spellMember(row)}", but ${header}`;
      report("drift-member-dimension", row.at, message, record.defined);
    }
  }
};
