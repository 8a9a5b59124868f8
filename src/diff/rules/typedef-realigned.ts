import type { Rule } from "./rule.js";

export const typedefRealigned: Rule = {
  name: "typedef-realigned",
  explanation:
    "A typedef keeps its size and has another alignment, so it may move inside a program's own " +
    "structs: `review`.",
  typedef({ before, after }, apis) {
    const { align: old } = before;
    const { align: now } = after;
    if (old === undefined || now === undefined || old === now) return undefined;
    if (before.storage?.size !== after.storage?.size) return undefined;
    const oldRecord = apis.before.recordIn(before.storage);
    const newRecord = apis.after.recordIn(after.storage);
    // A record answers for its own alignment.
    if (oldRecord?.align === old && newRecord?.align === now) return undefined;
    return { verdict: "review", message: `alignment changed from ${old} to ${now}` };
  },
};
