// Pointers. A codec cannot know an address, so the module that makes calls lends it the means.

import type { Codec } from "./codec.js";

/** Gives `value` an address for as long as a call lasts. `target` encodes it, if it is records. */
export type Pin = (value: object | string, name: string, target?: Codec<unknown>) => bigint;

let pin: Pin | undefined;

/** Runs `encode`, during which a member that holds an address takes what it points to. */
export function pinning<T>(own: Pin, encode: () => T): T {
  const outer = pin;
  pin = own;
  try {
    return encode();
  } finally {
    pin = outer;
  }
}

/** Many headers declare a pointer as a plain integer, so in a call any wide one takes a buffer. */
export function addressOfBuffer(value: unknown, name: string): bigint | undefined {
  return ArrayBuffer.isView(value) ? pin?.(value, name) : undefined;
}

/** What is written for a member that is declared as a pointer. */
export function pointee<V, T>(value: V, name: string, target?: Codec<T>): V {
  if (!pin || (typeof value !== "object" && typeof value !== "string")) return value;
  return (value === null ? 0 : pin(value, name, target as Codec<unknown>)) as V;
}

/** For each number, the ioctls that have it. Those of two drivers may. */
const ioctls = /* @__PURE__ */ new Map<number, Map<string, () => unknown>>();

/** Returns `number`, and notes its codec. That is not done for another machine's layout. */
export function ioctl(number: number, name: string, codec: () => unknown, isNative = true): number {
  const named = ioctls.get(number) ?? new Map();
  // Where `arm` and `arm-time64` are both native, the first is also the one that a program gets.
  if (isNative && !named.has(name)) ioctls.set(number, named.set(name, codec));
  return number;
}

/** The ioctls with this number, among the modules that have been imported. */
export function ioctlsWith(number: number): { name: string; codec: Codec<unknown> }[] {
  return Array.from(ioctls.get(number) ?? [], ([name, codec]) => ({
    name,
    codec: codec() as Codec<unknown>,
  }));
}
