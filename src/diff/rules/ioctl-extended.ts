import { describeRenumbering, isTolerated } from "../ioctls.js";
import type { Rule } from "./rule.js";

export const ioctlExtended: Rule = {
  name: "ioctl-extended",
  explanation:
    "The argument of an ioctl grew at its tail, in a driver that dispatches whatever the size, as " +
    "DRM and amdkfd do. Old binaries get zeros in the new fields: `review`.",
  ioctl(pair, apis) {
    const renumbering = describeRenumbering(pair, apis);
    if (!renumbering || !isTolerated(pair, apis)) return undefined;
    const message = `${renumbering.message}; the kernel accepts either size`;
    return { ...renumbering, verdict: "review", message };
  },
};
