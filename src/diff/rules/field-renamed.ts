import type { Rule } from "./rule.js";

export const fieldRenamed: Rule = {
  name: "field-renamed",
  explanation:
    "The same bytes go by another name, or moved into or out of a named struct. Old binaries work " +
    "and old source does not: `source-break`.",
  field({ before, after }) {
    if (before.path === after.path) return undefined;
    const movedWithParent =
      before.field.name === after.field.name &&
      before.parent?.path &&
      after.parent?.path &&
      before.parent.start === after.parent.start &&
      before.parent.end === after.parent.end;
    if (movedWithParent) return undefined;
    return { verdict: "source-break", message: `${before.path} is now called ${after.path}` };
  },
};
