// Where a constant stands among its siblings, in each release.
import type { Constant } from "../../model/model.js";
import type { Api, Pair } from "../api.js";
import { valueSuccessorOf } from "../pairing.js";
import { operandsOf, type Siblings, siblingsIn } from "../siblings.js";
import { integersOf } from "../values.js";
import { Name } from "./name.js";

/** A constant in one release. */
export interface Placed {
  readonly constant: Constant;
  readonly name: Name;
  readonly value: bigint;
  readonly siblings: Siblings;
}

/** A constant whose value changed from one integer to another. */
export interface Subject extends Pair<Placed> {
  readonly name: Name;
  readonly apis: Pair<Api>;
  /** How many definitions were followed to come to it. */
  readonly depth: number;
}

/** Real definitions are not as deep. The limit also ends a circle of them. */
const deepestDefinition = 4;

export function subjectOf(pair: Pair<Constant>, apis: Pair<Api>, depth = 0): Subject | undefined {
  const values = integersOf(pair);
  if (!values || values.before === values.after) return undefined;
  const name = new Name(pair.after.name);
  const placed = (side: "before" | "after"): Placed => {
    const siblings = siblingsIn(apis[side], pair[side].header);
    return { constant: pair[side], name, value: values[side], siblings };
  };
  return { name, apis, depth, before: placed("before"), after: placed("after") };
}

/** The constants that it is defined from, and that changed too. */
export function changedOperands({ after, apis, depth }: Subject): Subject[] {
  if (depth === deepestDefinition) return [];
  return [...new Set(operandsOf(after.constant))].flatMap((operand) => {
    const namesakes = apis.before.valuesNamed(operand);
    const old = namesakes.find(({ header }) => header === after.constant.header) ?? namesakes[0];
    const now = old && valueSuccessorOf(old, apis);
    return (now && subjectOf({ before: old, after: now }, apis, depth + 1)) ?? [];
  });
}

/** Whether the numbering runs on past it: in its enum, or on both sides of a macro. */
export function isAmongCodes(placed: Placed): boolean {
  const isEnumerator = placed.constant.enumerator !== undefined;
  return isFollowed(placed) && (isEnumerator || continuesRun(placed, -1));
}

/** Whether the next code comes after it. */
export function isFollowed(placed: Placed): boolean {
  const { constant, name, value, siblings } = placed;
  if (!constant.enumerator) return continuesRun(placed, 1);
  const next = siblings.beside(constant, 1);
  if (!next || next.value === null || operandsOf(next).includes(name.text)) return false;
  return BigInt(next.value) === value + 1n || (isFlag(value) && BigInt(next.value) === value * 2n);
}

/** Whether the macro on that side of it is a code of the same subsystem, and the next in number. */
export function continuesRun({ constant, name, value, siblings }: Placed, side: -1 | 1): boolean {
  const other = siblings.beside(constant, side);
  if (!other || other.value === null || BigInt(other.value) !== value + BigInt(side)) return false;
  const areVersions = name.suggestsVersion && new Name(other.name).suggestsVersion;
  return name.isRelatedTo(other.name) && !areVersions && !operandsOf(other).includes(name.text);
}

/**
 * Whether it is one of a list of registers, flags or messages: it stands between a smaller and a
 * greater relative, or next to one whose name begins alike and whose value is near.
 */
export function isInList({ constant, name, value, siblings }: Placed): boolean {
  const neighbours = [-1, 1].flatMap((side) => {
    const other = siblings.beside(constant, side);
    if (!other || other.value === null || !name.isRelatedTo(other.name)) return [];
    const { words, suggestsVersion } = new Name(other.name);
    const step = (BigInt(other.value) - value) * BigInt(side);
    return suggestsVersion || step <= 0n ? [] : [{ step, isAlike: words[1] === name.words[1] }];
  });
  return neighbours.length === 2 || neighbours.some(({ step, isAlike }) => isAlike && step <= 16n);
}

/** Whether a sibling with its stem now has the value that it had. */
export function isTakenOver({ name, before, after }: Subject): boolean {
  const earlier = new Set(before.siblings.valued(before.value).map((one) => one.name));
  const isTaker = (other: string): boolean =>
    !earlier.has(other) && name.isStemOf(other) && !new Name(other).suggestsVersion;
  return after.siblings.valued(before.value).some((one) => isTaker(one.name));
}

/** `PORT_MAX` straight after `PORT_MIN` is the second of two codes, and not the end of a range. */
export function hasMinimumTwin({ constant, name, value, siblings }: Placed): boolean {
  const twin = name.text.replace("MAX", "MIN");
  if (siblings.beside(constant, -1)?.name !== twin || operandsOf(constant).length > 0) return false;
  const lower = siblings.valued(value - 1n).filter((one) => name.isStemOf(one.name));
  return lower.length === 1 && lower[0]?.name === twin;
}

export function isFlag(value: bigint): boolean {
  return value > 0n && (value & (value - 1n)) === 0n;
}
