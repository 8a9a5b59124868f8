// The memory that a call points to.

import koffi from "koffi";
import type { Codec, Integer } from "./codec.js";
import { pinning } from "./pointers.js";

const wordBits = koffi.sizeof("long") * 8;

/** It all stays in place for as long as something refers to this object. */
export class Pins {
  private readonly pinned = new Map<unknown, Pinned>();

  /** A member of a union is written twice, and must get the same address each time. */
  addressOf(value: object | string, name: string, target?: Codec<unknown>): bigint {
    const pinned = this.pinned.get(value) ?? this.memoryFor(value, name, target);
    this.pinned.set(value, pinned);
    if (pinned.target && pinned.target !== target) {
      throw new TypeError(`${name}: this object also stands for ${pinned.target.name} in the call`);
    }
    // An engine may keep a small array where it can move, until its `buffer` is asked for.
    const { buffer, byteOffset } = pinned.bytes;
    return koffi.address(new Uint8Array(buffer)) + BigInt(byteOffset);
  }

  private memoryFor(value: object | string, name: string, target?: Codec<unknown>): Pinned {
    if (ArrayBuffer.isView(value)) return { bytes: value, readBack: () => value };
    if (typeof value === "string") {
      if (value.includes("\0")) throw new TypeError(`${name}: a NUL would end this string early`);
      return { bytes: new TextEncoder().encode(`${value}\0`), readBack: () => value };
    }
    if (!isRecord(value)) throw new TypeError(`${name}: expected a typed array over this buffer`);
    if (!target) {
      throw new TypeError(`${name}: expected a typed array, since it points to no known record`);
    }
    if (!Array.isArray(value)) {
      const bytes = this.encode(target, value);
      return { bytes, target, readBack: () => this.restore(value, target.decode(bytes)) };
    }
    const bytes = this.encodeAll(target, value);
    const readBack = () =>
      Array.from(value, (item, n) => this.restore(item, target.decode(bytes, n * target.size, 0)));
    return { bytes, target, readBack };
  }

  encode(codec: Codec<unknown>, value: unknown): Uint8Array {
    return pinning(this.addressOf.bind(this), wordBits, () => codec.encode(value));
  }

  encodeAll(codec: Codec<unknown>, values: readonly unknown[]): Uint8Array {
    const { size } = codec;
    const bytes = new Uint8Array(values.length * size);
    pinning(this.addressOf.bind(this), wordBits, () => {
      for (const [n, value] of values.entries()) {
        codec.encodeInto(value ?? {}, bytes.subarray(n * size, (n + 1) * size));
      }
    });
    return bytes;
  }

  /** Puts into `decoded`, for each address that came from `given`, what is now at that address. */
  restore(given: unknown, decoded: unknown): unknown {
    if (typeof decoded === "number" || typeof decoded === "bigint") {
      return this.pinned.get(given)?.readBack() ?? decoded;
    }
    if (isRecord(given) && isRecord(decoded)) {
      for (const key of Object.keys(given)) {
        if (key in decoded) decoded[key] = this.restore(given[key], decoded[key]);
      }
    }
    return decoded;
  }

  /** `value` as a register holds it. */
  word(value: unknown, name: string): bigint {
    if (value === null) return BigInt(0);
    const isMemory = typeof value === "string" || ArrayBuffer.isView(value);
    if (!isMemory && typeof value !== "bigint" && !Number.isSafeInteger(value)) {
      throw new TypeError(`${name}: expected an integer, a typed array, a string or null`);
    }
    const integer = isMemory ? this.addressOf(value, name) : BigInt(value as Integer);
    const word = BigInt.asIntN(wordBits, integer);
    if (word === integer || BigInt.asUintN(wordBits, integer) === integer) return word;
    throw new RangeError(`${name}: ${integer} does not fit ${wordBits} bits`);
  }
}

interface Pinned {
  readonly bytes: ArrayBufferView;
  /** Set if the bytes were encoded for this call. */
  readonly target?: Codec<unknown>;
  readBack(): unknown;
}

declare const TextEncoder: new () => { encode(text: string): Uint8Array };

/** An array counts too. A buffer does not, or it would pass for a record that is all zero. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !("byteLength" in value);
}
