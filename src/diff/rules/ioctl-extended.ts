import { describeRenumbering, whyExtensible } from "../ioctls.js";
import type { Rule } from "./rule.js";

export const ioctlExtended: Rule = {
  name: "ioctl-extended",
  explanation:
    "The argument of an ioctl grew at its end, and the kernel accepts both sizes. The new fields " +
    "are zero for old binaries: `review`.",
  formerly: ["ioctl-renumbered"],
  ioctl(pair, apis) {
    const renumbering = describeRenumbering(pair, apis);
    const reason = whyExtensible(pair, apis);
    if (!renumbering || !reason) return undefined;
    const message = `${renumbering.message}; ${reason}`;
    return { ...renumbering, verdict: "review", message };
  },
};
