import { listed } from "../../text/listed.js";
import { netlinkKey } from "../interfaces/pairing.js";
import type { Finding, Rule } from "./rule.js";

export const netlinkMessageChanged: Rule = {
  name: "netlink-message-changed",
  explanation:
    "An operation lost its `do` or its `dump`, or a notification goes to another multicast " +
    "group: `abi-break`. A new message or attribute is `compatible`. It is for `review` if a " +
    "message no longer lists an attribute, the family has another version, or a notification now " +
    "has the format of another operation.",
  family({ before: { version: old = 1 }, after: { version: now = 1 } }) {
    if (old === now) return undefined;
    return { verdict: "review", message: `went from version ${old} to ${now}` };
  },
  netlinkMember({ before, after, available }) {
    if (!before?.messages || !after?.messages) return undefined;
    const [olds, news] = [before.messages, after.messages];
    // An attribute that was renamed or removed has a finding of its own.
    const existing = new Set(available.map(({ name }) => netlinkKey(name)));
    const findings = Object.keys({ ...olds, ...news }).flatMap((name): Finding[] => {
      const [old, now] = [olds[name]?.map(netlinkKey), news[name]?.map(netlinkKey)];
      if (!old || !now) {
        if (name.endsWith("reply")) return [];
        if (now) return [{ verdict: "compatible", message: `gained a ${name}` }];
        return [
          { verdict: name === "event" ? "review" : "abi-break", message: `lost its ${name}` },
        ];
      }
      const lost = old.filter((one) => !now.includes(one) && existing.has(one));
      const gained = now.filter((one) => !old.includes(one));
      const told = (verdict: Finding["verdict"], verb: string, names: string[]): Finding[] =>
        names.length > 0 ? [{ verdict, message: `${verb} ${listed(names)} in its ${name}` }] : [];
      return [...told("review", "no longer has", lost), ...told("compatible", "now has", gained)];
    });
    if (before.group && after.group && before.group !== after.group) {
      const message = `was sent to ${before.group}, and now goes to ${after.group}`;
      findings.push({ verdict: "abi-break", message });
    }
    if (before.notify && after.notify && netlinkKey(before.notify) !== netlinkKey(after.notify)) {
      const message = `had the format of ${before.notify}, and now has that of ${after.notify}`;
      findings.push({ verdict: "review", message });
    }
    return findings;
  },
};
