import { formatNumber } from "../ioctls.js";
import { onEach, versionsOf } from "./compat.js";
import { numberOf } from "./numbers.js";
import type { AdviceRule } from "./rule.js";

export const compatIoctl: AdviceRule = {
  name: "compat-ioctl",
  explanation:
    "A new ioctl has different numbers in a 64-bit kernel and in 32-bit programs, so the kernel " +
    "will not recognize their requests.",
  ioctl(ioctl, { compat }) {
    for (const { kernel, programs, arches } of versionsOf("ioctl", ioctl, compat)) {
      const [wide, narrow] = [numberOf(kernel), numberOf(programs)];
      if (wide === undefined || narrow === undefined || wide === narrow) continue;
      const numbers = onEach(arches, formatNumber(wide), formatNumber(narrow));
      const remedy =
        kernel.argumentSize === programs.argumentSize
          ? "define it alike for both"
          : `pass a type that has one size on both, which ${ioctl.argument ?? "its own"} does not`;
      return [{ message: `is ${numbers}: ${remedy}` }];
    }
    return [];
  },
};
