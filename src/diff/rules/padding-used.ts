import { bitsOf } from "../layout/extents.js";
import { placed } from "../layout/members.js";
import type { Finding, Rule } from "./rule.js";

export const paddingUsed: Rule = {
  name: "padding-used",
  explanation:
    "A new field fits in what was padding on this architecture, and moves nothing. Old programs " +
    "leave garbage there, and the size does not tell them from new ones: `review`. An " +
    "open array at the very end takes nothing, and is `compatible`.",
  record: ({ added, before }) =>
    added
      .filter(({ origin }) => origin === "padding")
      .map(({ member }): Finding => {
        const takesNothing = bitsOf(member) === 0 && member.offset === before.size;
        const predicate = takesNothing ? "names what follows the record" : "takes what was padding";
        const verdict = takesNothing ? "compatible" : "review";
        return { verdict, field: member.path, message: `${placed(member)} ${predicate}` };
      }),
};
