import { bitsOf } from "../layout/extents.js";
import { typeOf } from "../layout/members.js";
import { reservationOf } from "../layout/reserved.js";
import { areSpelledAlike } from "../layout/spelling.js";
import type { Rule } from "./rule.js";

export const arrayReshaped: Rule = {
  name: "array-reshaped",
  explanation:
    "An array keeps its size and element type, but has other dimensions, as from `[6]` to " +
    "`[2][3]`: `source-break`.",
  field({ before, after, layout }) {
    if (layout.before.header === null || layout.after.header === null) return undefined;
    if (!areSpelledAlike(before.field.type, after.field.type) || bitsOf(before) !== bitsOf(after))
      return undefined;
    const [old, now] = [before, after].map(({ field: { dimensions } }) =>
      [dimensions.length, ...dimensions.slice(1)].join(),
    );
    if (old === now || reservationOf(before.field) === "yes") return undefined;
    const message = `${after.path} changed from ${typeOf(before.field)} to ${typeOf(after.field)}`;
    return { verdict: "source-break", message };
  },
};
