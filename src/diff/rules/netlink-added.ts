import { headerValue, isInHeaders } from "../interfaces/netlink.js";
import type { Rule } from "./rule.js";

export const netlinkAdded: Rule = {
  name: "netlink-added",
  explanation:
    "A netlink family, or a member of one, is new: `compatible`. If the old headers already had " +
    "it, only its specification is new: `docs`.",
  interfaceAdded({ kind, entry }, apis) {
    if (kind !== "netlink") return undefined;
    if (!isInHeaders(entry, apis.before)) return { verdict: "compatible", message: "added" };
    return { verdict: "docs", message: "gained a specification" };
  },
  netlinkMember({ noun, before, after, inSubset }, apis) {
    if (before || !after) return undefined;
    if (!inSubset && headerValue(after, apis.before) === after.value) {
      return { verdict: "docs", message: "is now specified" };
    }
    const place = after.value === null ? "" : ` ${noun === "field" ? "at" : "as"} ${after.value}`;
    return { verdict: "compatible", message: `added${place}` };
  },
};
