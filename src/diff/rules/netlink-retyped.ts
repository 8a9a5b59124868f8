import type { NetlinkMember } from "../../model/model.js";
import type { Pair } from "../api.js";
import type { Verdict } from "../verdict.js";
import type { Finding, Rule } from "./rule.js";

export const netlinkRetyped: Rule = {
  name: "netlink-retyped",
  explanation:
    "An attribute or field has another size, byte order or form: `abi-break`. It is for `review` " +
    "if the old bytes may still be valid: another sign, `uint` instead of `u32`, a type instead " +
    "of `binary`, another nested set, selector or fixed header, or a change in whether it may be " +
    "repeated. It is also for `review` if a raw family first states a byte order, or that an " +
    "enum holds flags, because those specifications often omit both.",
  netlinkMember({ before, after, inSubset, isRaw, isSameGroup }) {
    if (!before || !after) return undefined;
    // What a subset only repeats is reported for the whole set.
    if (inSubset && !before.restated && !after.restated) return undefined;
    const findings: Finding[] = [];
    const [old, now] = [spelling(before), spelling(after)];
    if (old !== now) {
      findings.push({
        verdict: verdictOn({ before, after }, isRaw),
        message: `went from ${old} to ${now}`,
      });
    }
    for (const key of ["nested", "struct"] as const) {
      const [held, holds] = [before[key], after[key]];
      if (held === undefined) {
        if (holds) findings.push({ verdict: "docs", message: `is now said to hold ${holds}` });
      } else if (holds === undefined || !isSameGroup(held, holds)) {
        findings.push({
          verdict: "review",
          message: `held ${held}, and now ${holds ?? "does not"}`,
        });
      }
    }
    if (before.selector && after.selector && !isSameGroup(before.selector, after.selector)) {
      const message = `was selected by ${before.selector}, and now by ${after.selector}`;
      findings.push({ verdict: "review", message });
    }
    if (before.type === after.type && before.levels !== after.levels) {
      const message = `has its depth of nests changed from ${before.levels ?? 0} to ${after.levels ?? 0}`;
      findings.push({ verdict: "abi-break", message });
    }
    if (before.checks?.enum && after.checks?.enum && before.asFlags !== after.asFlags) {
      const [held, holds] = after.asFlags ? ["one value", "flags"] : ["flags", "one value"];
      const verdict = isRaw && after.asFlags ? "review" : "abi-break";
      findings.push({ verdict, message: `held ${held} of its enum, and now holds ${holds}` });
    }
    if (before.multiple !== after.multiple) {
      const message = `may ${after.multiple ? "now" : "no longer"} be repeated`;
      findings.push({ verdict: "review", message });
    }
    return findings;
  },
};

function spelling({ type = "", size, bigEndian }: NetlinkMember): string {
  const length = size && !/\d/.test(type) ? `[${size}]` : "";
  return `${bigEndian ? "big-endian " : ""}${type}${length}`;
}

/** Types that say nothing of their bytes. */
const opaque = /^(binary|pad)\b/;

/** `uint` and `sint` take 4 bytes or 8. */
const wideInteger = /^[us](int|32|64)$/;

function verdictOn({ before, after }: Pair<NetlinkMember>, isRaw: boolean): Verdict {
  const types = [before.type ?? "", after.type ?? ""];
  if (before.size !== undefined && after.size !== undefined) {
    if (before.size !== after.size) return "abi-break";
  } else if (!types.every((type) => wideInteger.test(type))) {
    return types.some((type) => opaque.test(type)) ? "review" : "abi-break";
  }
  if (isRaw && !before.bigEndian) return "review";
  const isSwapped = before.bigEndian !== after.bigEndian && after.size !== 1;
  return isSwapped && !types.some((type) => opaque.test(type)) ? "abi-break" : "review";
}
