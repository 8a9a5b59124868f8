import type { AdviceRule } from "./rule.js";

export const ioctlPointerSize: AdviceRule = {
  name: "ioctl-pointer-size",
  explanation:
    "A new ioctl names a pointer as its argument, so its number has the size of that pointer, " +
    "and not of the data.",
  ioctl({ argument, argumentStorage }) {
    if (argumentStorage?.kind !== "pointer") return [];
    const remedy = "name the type that it points to, or __u64 if the data is an address";
    return [{ message: `encodes the size of the pointer ${argument}: ${remedy}` }];
  },
};
