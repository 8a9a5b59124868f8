// Checks. Each returns its value, or throws an error that names the field.

import { addressOfBuffer } from "./pointers.js";

export function mistyped(value: unknown, name: string, wanted: string): never {
  throw new TypeError(`${name}: expected ${wanted}, not ${value === null ? "null" : typeof value}`);
}

export function int(value: number, name: string, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  if (typeof value !== "number") mistyped(value, name, "a number");
  throw new RangeError(`${name}: ${value} is not an integer from ${least} to ${most}`);
}

export const u8 = (n: number, name: string): number => int(n, name, 0, 0xff);
export const s8 = (n: number, name: string): number => int(n, name, -0x80, 0x7f);
export const u16 = (n: number, name: string): number => int(n, name, 0, 0xffff);
export const s16 = (n: number, name: string): number => int(n, name, -0x8000, 0x7fff);
export const s32 = (n: number, name: string): number =>
  typeof n === "number" && (n | 0) === n ? n : int(narrowed(n), name, -0x80000000, 0x7fffffff);
/** JavaScript's `|` is signed, so flags with the top bit set come as a negative number. */
export const u32 = (n: number, name: string): number =>
  typeof n === "number" && n >>> 0 === n
    ? n
    : int(narrowed(addressOfBuffer(n, name, 32) ?? n), name, -0x80000000, 0xffffffff) >>> 0;

/** A `long` or a pointer is a bigint in a program that was written for 64 bits. */
function narrowed(value: number | bigint): number {
  return typeof value === "bigint" ? Number(value) : value;
}

export function big(given: number | bigint, name: string, bits: number, signed: boolean): bigint {
  if (typeof given !== "bigint" && !Number.isSafeInteger(given)) {
    if (typeof given !== "number") mistyped(given, name, "a bigint or a number");
    throw new RangeError(`${name}: ${given} is not a safe integer`);
  }
  const value = BigInt(given);
  if ((signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value)) === value) return value;
  // Unlike in 32 bits, it cannot be told here whether the upper bits were meant to be set.
  const isFromOr = bits === 64 && typeof given === "number" && given < -1 && (given | 0) === given;
  const advice = isFromOr ? "; flags from `|` need `>>> 0`" : "";
  const room = `${bits} ${signed ? "" : "un"}signed bits`;
  throw new RangeError(`${name}: ${value} does not fit ${room}${advice}`);
}

// V8 makes machine arithmetic of these only when the width is a literal.
export const u64 = (n: number | bigint, name: string): bigint =>
  typeof n === "bigint" && BigInt.asUintN(64, n) === n
    ? n
    : (addressOfBuffer(n, name, 64) ?? big(n, name, 64, false));
export const s64 = (n: number | bigint, name: string): bigint =>
  typeof n === "bigint" && BigInt.asIntN(64, n) === n ? n : big(n, name, 64, true);

export function f64(value: number, name: string): number {
  return typeof value === "number" ? value : mistyped(value, name, "a number");
}

export function f32(value: number, name: string): number {
  if (Number.isFinite(Math.fround(f64(value, name))) || !Number.isFinite(value)) return value;
  throw new RangeError(`${name}: ${value} does not fit a float`);
}

export function bool(value: boolean, name: string): number {
  return typeof value === "boolean" ? Number(value) : mistyped(value, name, "a boolean");
}

export function object<T>(value: T, name: string): T {
  return typeof value === "object" && value !== null ? value : mistyped(value, name, "an object");
}

/** Refuses a key that is not among `keys`. They mostly come in that order, which needs no search. */
export function only(value: object, name: string, keys: readonly string[]): void {
  let next = 0;
  for (const key in value) next = (key === keys[next] ? next : positionOf(key, name, keys)) + 1;
}

function positionOf(key: string, name: string, keys: readonly string[]): number {
  const position = keys.indexOf(key);
  if (position >= 0) return position;
  throw new TypeError(`${name}.${key}: there is no such member, only ${keys.join(", ") || "none"}`);
}

/** The length of `items`, which may be less than `room`. */
export function count(items: ArrayLike<unknown>, name: string, room: number): number {
  if (typeof object(items, name).length !== "number") mistyped(items, name, "an array");
  if (items.length <= room) return items.length;
  throw new RangeError(`${name}: its length is ${items.length}, and there is room for ${room}`);
}
