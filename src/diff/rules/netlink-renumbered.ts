import type { NetlinkMember } from "../../model/model.js";
import { headerValue } from "../interfaces/netlink.js";
import type { Finding, Rule } from "./rule.js";

const dumpNumbers = [
  ["dump request", "dumpValue"],
  ["dump reply", "dumpReply"],
] as const;

export const netlinkRenumbered: Rule = {
  name: "netlink-renumbered",
  explanation:
    "An attribute, operation, reply, enumerator, multicast group or raw protocol has another " +
    "number, or a field another offset: `abi-break`. If the old headers already had the new " +
    "number, the specification was corrected: `docs`.",
  family({ before: { protocolNumber: old }, after: { protocolNumber: now } }) {
    if (old === undefined || now === undefined || old === now) return undefined;
    return { verdict: "abi-break", message: `went from protocol ${old} to ${now}` };
  },
  netlinkMember({ noun, before, after, inSubset }, apis) {
    if (!before || !after || inSubset) return undefined;
    const findings: Finding[] = [];
    if (before.value !== null && after.value !== null && before.value !== after.value) {
      const numbers = `from ${before.value} to ${after.value}`;
      findings.push(
        headerValue(after, apis.before) === after.value
          ? { verdict: "docs", message: `corrected ${numbers}, which ${after.symbol} already was` }
          : {
              verdict: "abi-break",
              message: `${noun === "field" ? "moved" : "renumbered"} ${numbers}`,
            },
      );
    }
    if (before.reply !== undefined && after.reply !== undefined && before.reply !== after.reply) {
      const message = `has its reply renumbered from ${before.reply} to ${after.reply}`;
      findings.push({ verdict: "abi-break", message });
    }
    for (const [message, key] of dumpNumbers) {
      if (before[key] === undefined && after[key] === undefined) continue;
      if (!before.messages?.[message] || !after.messages?.[message]) continue;
      const [old, now] = [before, after].map((one) => one[key] ?? numberOfDo(one, key));
      if (old === now) continue;
      const renumbered = `has its ${message} renumbered from ${old} to ${now}`;
      findings.push({ verdict: "abi-break", message: renumbered });
    }
    return findings;
  },
};

/** What a dump uses where it has no number of its own. */
function numberOfDo({ value, reply }: NetlinkMember, key: "dumpValue" | "dumpReply") {
  return key === "dumpReply" ? (reply ?? value) : value;
}
