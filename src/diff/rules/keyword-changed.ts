import type { ApiRecord } from "../../model/model.js";
import type { Rule } from "./rule.js";

export const keywordChanged: Rule = {
  name: "keyword-changed",
  explanation:
    "A struct became a union or the reverse, or lost its tag. Source that names it no longer " +
    "compiles: `source-break`.",
  record({ before, after }) {
    const lostTag = before.header !== null && !before.untagged && after.untagged;
    const changedKind = before.kind !== after.kind && !before.untagged;
    if (!lostTag && !changedKind) return undefined;
    return { verdict: "source-break", message: `${spelling(before)} is now ${spelling(after)}` };
  },
};

function spelling({ kind, name, untagged }: ApiRecord): string {
  return `${untagged ? "the typedef" : kind} ${name}`;
}
