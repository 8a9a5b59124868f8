import { isSelfDefined } from "../api.js";
import type { Rule } from "./rule.js";

export const definitionRemoved: Rule = {
  name: "definition-removed",
  explanation:
    "A type, constant, macro or function is gone: `source-break`. An entry that was known from " +
    "its table alone may only have lost the table: `review`.",
  removed(definition, apis) {
    const { kind, entry } = definition;
    if (isSelfDefined(definition)) {
      return {
        verdict: "source-break",
        message: "is no longer a macro, so #ifdef does not find it",
      };
    }
    if (entry.header !== null) {
      return kind === "ioctl" ? undefined : { verdict: "source-break", message: "removed" };
    }
    const what = apis.after.model.basis.headers ? "documented or defined" : "documented";
    return { verdict: "review", message: `no longer ${what}` };
  },
};
