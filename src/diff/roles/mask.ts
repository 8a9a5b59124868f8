import type { Constant } from "../../model/model.js";
import { changedOperands, isTakenOver, type Placed, type Subject } from "./place.js";

type MaskRole = "widened mask" | "narrowed mask" | "unclear";

/**
 * When flags are added, a mask of the known flags gains their bits, and a mask of the unknown flags
 * loses them. Both count as widened. Undefined if nothing suggests a mask.
 */
export function maskRole(subject: Subject): MaskRole | undefined {
  const { name, before, after } = subject;
  const gained = after.value & ~before.value;
  const lost = before.value & ~after.value;
  if (gained !== 0n && lost !== 0n) return undefined;
  const isNamedMask = name.has("bits", "known", "unknown");
  const widens = name.has("unknown") ? gained === 0n : lost === 0n;
  const role = widens ? "widened mask" : "narrowed mask";

  const [narrow, wide] = widens ? [before, after] : [after, before];
  const fewer = termsOf(narrow.constant);
  const more = new Set(termsOf(wide.constant));
  const isListed = more.size > fewer.length && fewer.every((term) => more.has(term));
  if (isListed && isNamedMask && more.size > 1) return role;
  if (isListed && fewer.length > 0) {
    // `OP_READ` is a code of another meaning once it joins in a flag that was there all along.
    const isOldFlag = (name: string): boolean =>
      !fewer.includes(name) && subject.apis.before.valuesNamed(name).length > 0;
    return widens && [...more].some(isOldFlag) ? "unclear" : role;
  }

  if (isNamedMask) {
    if (changedOperands(subject).some((operand) => maskRole(operand) === role)) return role;
    const isOfFlags = name.has("unknown") || holdsFlag(narrow);
    if (isOfFlags && !isTakenOver(subject) && areOwnFlags(gained | lost, wide, narrow)) return role;
  }
  const isField = [before, after].every(({ value }) => /^1{8,}0*$/.test(value.toString(2)));
  return name.has("bits") || (isField && !isNamedMask) ? "unclear" : undefined;
}

/** The named flags that a definition joins with `|`. */
function termsOf({ expression = "" }: Constant): string[] {
  const terms = expression.replace(/[\s()]/g, "").split("|");
  return terms.filter((term) => /\b[A-Za-z_]/.test(term));
}

/** Whether its lowest bit is another flag. An enumerator whose value is its position holds none. */
function holdsFlag({ constant, name, value, siblings }: Placed): boolean {
  if (value === 0n || (constant.position !== undefined && value === BigInt(constant.position))) {
    return false;
  }
  return siblings
    .valued(value & -value)
    .some((one) => one.name !== name.text && name.isRelatedTo(one.name));
}

/** Whether each of `bits` is a flag of the same subsystem that one release has and the other lacks. */
function areOwnFlags(bits: bigint, { name, siblings }: Placed, other: Placed): boolean {
  const isOwnFlag = (flag: Constant): boolean =>
    name.isRelatedTo(flag.name) && other.siblings.indexOf(flag) < 0;
  for (let bit = 1n; bit <= bits; bit <<= 1n) {
    if (bits & bit && !siblings.valued(bit).some(isOwnFlag)) return false;
  }
  return bits > 0n;
}
