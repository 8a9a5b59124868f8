import { bitsOf } from "../layout/extents.js";
import { placed } from "../layout/members.js";
import type { Finding, Rule } from "./rule.js";

export const paddingUsed: Rule = {
  name: "padding-used",
  explanation:
    "A new field fits into what was padding, and moves nothing. Old programs leave garbage " +
    "there, and the kernel cannot recognize them by the record's size: `review`. A flexible " +
    "array at the very end takes no space, and is `compatible`.",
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
