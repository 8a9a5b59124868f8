import type { AdviceRule } from "./rule.js";

export const ioctlPointerSize: AdviceRule = {
  name: "ioctl-pointer-size",
  explanation:
    "A new ioctl names a pointer type as its argument, so its number holds the size of the " +
    "pointer instead of the size of the data.",
  ioctl({ argument, argumentStorage }) {
    if (argumentStorage?.kind !== "pointer") return [];
    const remedy = "name the type that it points to, or __u64 if the data is an address";
    return [{ message: `encodes the size of the pointer ${argument}: ${remedy}` }];
  },
};
