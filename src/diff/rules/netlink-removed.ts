import { headerValue, isInHeaders } from "../interfaces/netlink.js";
import type { Rule } from "./rule.js";

export const netlinkRemoved: Rule = {
  name: "netlink-removed",
  explanation:
    "A netlink family or a member of one is gone: `abi-break`. It is for `review` if the headers " +
    "still have it, or if it was only removed from a subset or a struct.",
  interfaceRemoved({ kind, entry }, apis) {
    if (kind !== "netlink") return undefined;
    if (!isInHeaders(entry, apis.after)) return { verdict: "abi-break", message: "removed" };
    return {
      verdict: "review",
      message: "lost its specification, though its header is still there",
    };
  },
  netlinkMember({ noun, before, after, inSubset }, apis) {
    if (!before || after) return undefined;
    if (inSubset || noun === "field") return { verdict: "review", message: "removed" };
    if (headerValue(before, apis.after) !== before.value) {
      return { verdict: "abi-break", message: "removed" };
    }
    return { verdict: "review", message: `removed, though ${before.symbol} is still defined` };
  },
};
