import type { Pair } from "../api.js";
import type { Member } from "../layout/members.js";
import type { Rule } from "./rule.js";

export const fieldRenamed: Rule = {
  name: "field-renamed",
  explanation:
    "A field has a new name, or moved into or out of a named struct, and keeps its bytes. Old " +
    "binaries work, but old source does not compile: `source-break`.",
  field({ before, after }) {
    if (before.path === after.path || followsItsParent({ before, after })) return undefined;
    return { verdict: "source-break", message: `${before.path} is now called ${after.path}` };
  },
};

/** When `u` becomes `data`, it goes without saying that `u.code` becomes `data.code`. */
function followsItsParent({ before, after }: Pair<Member>): boolean {
  const { parent: old } = before;
  const { parent: now } = after;
  if (before.field.name !== after.field.name || !old?.path || !now?.path) return false;
  return old.start === now.start && old.end === now.end;
}
