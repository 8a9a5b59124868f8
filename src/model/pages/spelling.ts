// What the spelling of a word tells, where a page does not say what the word is.
import { isBasicType } from "../../c/tolerant/declarator.js";

/** Whether a type could be nothing else, as a lone word such as `Element` could. */
export function isSurelyType(type: string): boolean {
  return /[ *]|^_*(?:[us]|[lb]e)\d+$|_t$/.test(type) || isBasicType(type);
}

/** `V4L2_CAP_AUDIO`. Some have small letters further on, as `V4L2_STD_PAL_Nc` has. */
export function isConstantName(text: string): boolean {
  return /^[A-Z][A-Z0-9]*_[A-Z0-9]\w*$/.test(text) && !text.endsWith("_");
}
