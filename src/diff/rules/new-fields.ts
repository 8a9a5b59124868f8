import type { LayoutChange } from "../layout/compare.js";
import { placed } from "../layout/members.js";
import type { Origin } from "../layout/origins.js";
import type { Verdict } from "../verdict.js";
import type { Finding } from "./rule.js";

/** One finding for each new field whose bits have the given origin. */
export function newFields(
  { added }: LayoutChange,
  origin: Origin,
  verdict: Verdict,
  predicate: string,
): Finding[] {
  return added
    .filter((addition) => addition.origin === origin)
    .map(({ member }) => ({
      verdict,
      field: member.path,
      message: `${placed(member)} ${predicate}`,
    }));
}
