import { ioctlWithNumberOf } from "../ioctls.js";
import type { Rule } from "./rule.js";

export const ioctlRemoved: Rule = {
  name: "ioctl-removed",
  explanation:
    "An ioctl is gone, so old binaries that call it fail: `abi-break`. If its number still " +
    "exists under another name, it is a `source-break`.",
  removed({ kind, entry }, apis) {
    if (kind !== "ioctl" || entry.header === null) return undefined;
    const successor = ioctlWithNumberOf(entry, apis);
    if (!successor) return { verdict: "abi-break", message: "removed" };
    return {
      verdict: "source-break",
      message: `removed, but its number lives on as ${successor.name}`,
    };
  },
};
