// Pointers. A codec cannot know the address of a buffer, so `calls.ts` sets `pin` while it encodes.

import type { Codec } from "./codec.js";

/** Gives `value` an address for as long as a call lasts. `target` encodes it, if it is records. */
export type Pin = (value: object | string, name: string, target?: Codec<unknown>) => bigint;

let pin: Pin | undefined;
let pointerBits = 0;

/** Runs `encode`, during which a member that holds an address of `bits` takes what it points to. */
export function pinning<T>(own: Pin, bits: number, encode: () => T): T {
  const outer = pin;
  pin = own;
  pointerBits = bits;
  try {
    return encode();
  } finally {
    pin = outer;
  }
}

/** Many headers declare a pointer as a plain integer, so in a call any wide one takes a buffer. */
export function addressOfBuffer(value: unknown, name: string, bits: number): bigint | undefined {
  return bits >= pointerBits && ArrayBuffer.isView(value) ? pin?.(value, name) : undefined;
}

/** What is written for a member that is declared as a pointer. */
export function pointee<V, T>(value: V, name: string, target?: Codec<T>): V {
  if (typeof value !== "object" && typeof value !== "string") return value;
  if (value === null) return 0 as V;
  if (pin) return pin(value, name, target as Codec<unknown>) as V;
  throw new TypeError(`${name}: only ioctl and encodeWithPointers can give this an address`);
}

// A request or a system call is a plain number. As their modules are imported, they note here what
// each number stands for. That is not done for the numbers of another machine.

/** For each number, the ioctls that have it. Those of two drivers may. */
const ioctls = /* @__PURE__ */ new Map<number, Map<string, (() => unknown) | null>>();
const syscalls = /* @__PURE__ */ new Map<number, string>();

/** Returns `number`. `codec` is null if the sources state no record. */
export function ioctl(
  number: number,
  name: string,
  codec: (() => unknown) | null,
  isNative = true,
): number {
  const named = ioctls.get(number) ?? new Map();
  // Where `arm` and `arm-time64` are both native, the first is also the one that a program gets.
  if (isNative && !named.has(name)) ioctls.set(number, named.set(name, codec));
  return number;
}

export function ioctlsWith(number: number): { name: string; codec: Codec<unknown> | undefined }[] {
  return Array.from(ioctls.get(number) ?? [], ([name, codec]) => ({
    name,
    codec: codec?.() as Codec<unknown> | undefined,
  }));
}

/** Returns `number`. */
export function systemCall(number: number, name: string, isNative = true): number {
  if (isNative) syscalls.set(number, name);
  return number;
}

export function systemCallWith(number: number): string | undefined {
  return syscalls.get(number);
}
