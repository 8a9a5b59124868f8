import type { Rule } from "./rule.js";

export const definitionRemoved: Rule = {
  name: "definition-removed",
  explanation:
    "A record, enum, constant or typedef is gone: `source-break`. An entry that was known from " +
    "its table alone may only have lost the table: `review`.",
  removed({ kind, entry }, apis) {
    if (entry.header !== null) {
      return kind === "ioctl" ? undefined : { verdict: "source-break", message: "removed" };
    }
    const what = apis.after.model.basis.headers ? "documented or defined" : "documented";
    return { verdict: "review", message: `no longer ${what}` };
  },
};
