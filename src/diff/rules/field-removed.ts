import { displacesOthers } from "../layout/compare.js";
import { overlapTest } from "../layout/extents.js";
import { placed } from "../layout/members.js";
import type { Finding, Rule } from "./rule.js";

export const fieldRemoved: Rule = {
  name: "field-removed",
  explanation:
    "A field is gone. It is a `source-break` if its bytes stay, as reserved space or under " +
    "another member of a union. It is an `abi-break` if they are dropped or reused.",
  record(layout) {
    const { before, after, removed, added, estimated } = layout;
    if (removed.length === 0) return undefined;
    const takers = added.filter(({ origin }) => origin === "taken");
    const isReused = overlapTest(takers.map(({ member }) => member));
    const hasShrunk = (after.size ?? 0) < (before.size ?? 0);
    return removed.map((member): Finding => {
      const isCutOff = hasShrunk && member.end > (after.size ?? 0) * 8;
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
