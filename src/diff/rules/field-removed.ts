import type { Pair } from "../api.js";
import { displacesOthers, type LayoutChange } from "../layout/compare.js";
import { overlapTest } from "../layout/extents.js";
import { type Member, placed } from "../layout/members.js";
import type { Finding, Rule } from "./rule.js";

export const fieldRemoved: Rule = {
  name: "field-removed",
  explanation:
    "A field is gone. It is a `source-break` if its bytes stay, as reserved space or under " +
    "another member of a union. It is an `abi-break` if they are dropped or reused.",
  record(layout) {
    const { removed, added, estimated } = layout;
    if (removed.length === 0) return undefined;
    const takers = added.filter(({ origin }) => origin === "taken");
    const isReused = overlapTest(takers.map(({ member }) => member));
    const ends = endsOf(layout);
    return removed.map((member): Finding => {
      const isCutOff = ends.after < ends.before && member.end > ends.after;
      const breaks = isReused(member) || isCutOff || displacesOthers(layout, member);
      const isCertain = !estimated && member.end > member.start;
      return {
        verdict: breaks && isCertain ? "abi-break" : "source-break",
        field: member.path,
        message: `${placed(member)} is gone${breaks ? "" : ", though its bytes remain"}`,
      };
    });
  },
};

/** In bits. Where either size is unknown, both records are taken to end with their last members. */
function endsOf({ before, after, members }: LayoutChange): Pair<number> {
  if (before.size !== null && after.size !== null) {
    return { before: before.size * 8, after: after.size * 8 };
  }
  const endOf = (all: Member[]): number => all.reduce((last, { end }) => Math.max(last, end), 0);
  return { before: endOf(members.before), after: endOf(members.after) };
}
