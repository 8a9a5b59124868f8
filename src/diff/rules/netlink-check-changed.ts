import { netlinkKey } from "../interfaces/pairing.js";
import type { Finding, Rule } from "./rule.js";

export const netlinkCheckChanged: Rule = {
  name: "netlink-check-changed",
  explanation:
    "The kernel checks an attribute or the sender more strictly, so it may refuse requests that " +
    "it used to accept: `review`. Removing or loosening a check is `compatible`.",
  netlinkMember({ before, after, isSameGroup }) {
    if (!before || !after) return undefined;
    const olds = new Map(Object.entries(before.checks ?? {}));
    const news = new Map(Object.entries(after.checks ?? {}));
    return [...new Set([...olds.keys(), ...news.keys()])].flatMap((check): Finding[] => {
      const [old, now] = [olds.get(check), news.get(check)];
      // This one flag lifts a demand.
      const [gained, lost] =
        check === "unterminated-ok"
          ? (["compatible", "review"] as const)
          : (["review", "compatible"] as const);
      if (now === undefined) return [{ verdict: lost, message: `lost the check ${check}` }];
      if (old === undefined) {
        const limit = now === "True" ? "" : ` ${now}`;
        return [{ verdict: gained, message: `gained the check ${check}${limit}` }];
      }
      if (isSameGroup(old, now)) return [];
      const verdict = isLooser(check, limitOf(old), limitOf(now)) ? "compatible" : "review";
      return [{ verdict, message: `has its ${check} changed from ${old} to ${now}` }];
    });
  },
};

function isLooser(check: string, old: number, now: number): boolean {
  return check.startsWith("max") ? now >= old : check.startsWith("min") && now <= old;
}

/** Not a number for a name that only a header defines. */
function limitOf(written: string): number {
  const [, sign, bits, end] = /^([us])(\d+)-(min|max)$/.exec(netlinkKey(written)) ?? [];
  if (!end) return Number(written);
  const range = 2 ** (Number(bits) - Number(sign === "s"));
  if (end === "max") return range - 1;
  return sign === "s" ? -range : 0;
}
