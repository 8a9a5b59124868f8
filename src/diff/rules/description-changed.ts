import type { Entry } from "../../model/model.js";
import type { Api, Pair } from "../api.js";
import { areDescribedAlike, hasUnmatchedPassage, isMixed } from "../basis.js";
import { describeRewording } from "../rewording.js";
import type { Finding, Rule } from "./rule.js";

export const descriptionChanged: Rule = {
  name: "description-changed",
  explanation:
    "The description of a definition or a member changed: `docs`. Rewrapped text, or the same " +
    "words in other markup, is not reported.",
  entry: (pair, apis) => compare("description", pair, pair, apis),
  field({ before, after, layout }, apis) {
    const fields = { before: before.field, after: after.field };
    return compare(`description of ${after.path}`, fields, layout, apis);
  },
  enum(pair, apis) {
    const olds = new Map(pair.before.members.map((member) => [member.name, member]));
    return pair.after.members.flatMap((after) => {
      const before = olds.get(after.name);
      if (!before || hasUnmatchedPassage({ before, after }, apis)) return [];
      const finding = compare(`description of ${after.name}`, { before, after }, pair, apis);
      return finding ? [{ ...finding, field: after.name }] : [];
    });
  },
  netlinkMember({ before, after, inSubset }) {
    if (!before || !after || inSubset) return undefined;
    const rewording = describeRewording("description", before.description, after.description);
    return rewording && { verdict: "docs", ...rewording };
  },
  ioctl(pair, apis) {
    const before = { description: pair.before.summary };
    return compare("summary", { before, after: { description: pair.after.summary } }, pair, apis);
  },
};

function compare(
  subject: string,
  { before, after }: Pair<{ description: string }>,
  entries: Pair<Entry>,
  apis: Pair<Api>,
): Finding | undefined {
  if (before.description === after.description || !areDescribedAlike(entries, apis))
    return undefined;
  // Where a page is silent, the side with headers has their comment and the other has nothing.
  const fromTable = entries.before.header === null ? before : after;
  if (isMixed(entries) && fromTable.description === "") return undefined;
  const rewording = describeRewording(subject, before.description, after.description);
  return rewording && { verdict: "docs", ...rewording };
}
