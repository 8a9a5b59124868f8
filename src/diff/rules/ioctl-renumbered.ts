import { describeRenumbering, ioctlWithNumberOf, whyExtensible } from "../ioctls.js";
import type { Rule } from "./rule.js";

export const ioctlRenumbered: Rule = {
  name: "ioctl-renumbered",
  explanation:
    "An ioctl has another number, most often because its argument changed size: `abi-break`. It " +
    "is for `review` if the old number still exists under another name.",
  ioctl(pair, apis) {
    const renumbering = describeRenumbering(pair, apis);
    if (!renumbering || whyExtensible(pair, apis)) return undefined;
    const successor = ioctlWithNumberOf(pair.before, apis);
    if (!successor) return { verdict: "abi-break", ...renumbering };
    const message = `${renumbering.message}; the old number is now ${successor.name}`;
    return { ...renumbering, verdict: "review", message };
  },
};
