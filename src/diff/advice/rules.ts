import { compatIoctl } from "./compat-ioctl.js";
import { compatLayout } from "./compat-layout.js";
import { implicitPadding } from "./implicit-padding.js";
import { ioctlNumberTaken } from "./ioctl-number-taken.js";
import { ioctlPointerSize } from "./ioctl-pointer-size.js";
import { ioctlRangeTaken } from "./ioctl-range-taken.js";
import type { AdviceRule } from "./rule.js";
import { unportableMember } from "./unportable-member.js";

/** Every rule of advice, in the order of the manual. */
export const adviceRules: readonly AdviceRule[] = [
  implicitPadding,
  unportableMember,
  compatLayout,
  compatIoctl,
  ioctlPointerSize,
  ioctlNumberTaken,
  ioctlRangeTaken,
];

export function isAdvice({ rule }: { readonly rule?: string }): boolean {
  return adviceRules.some(({ name }) => name === rule);
}
