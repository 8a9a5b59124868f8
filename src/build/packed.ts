import { hash } from "node:crypto";
import { once } from "../tree/once.js";

/**
 * A value as JSON text. A string crosses threads and goes through the cache many times faster than
 * the objects in it, and a rebuild often needs no more than the digest.
 */
export interface Packed<T> {
  readonly json: string;
  readonly digest: string;
  /** Never set: it only carries the type. */
  readonly value?: T;
}

export function pack<T>(value: T): Packed<T> {
  const json = JSON.stringify(value);
  return { json, digest: hash("sha1", json, "base64url") };
}

/** For a value whose line numbers reach no output, so that moving text leaves its digest alone. */
export function packIgnoringLines<T>(value: T): Packed<T> {
  const json = JSON.stringify(value);
  return { json, digest: hash("sha1", json.replace(/"line":\d+/g, ""), "base64url") };
}

const originals = new WeakMap<Packed<unknown>, unknown>();

/**
 * Packs only when the result is copied to another thread or into the cache, which is when its
 * getters run. On this thread it unpacks to `value` itself, so that must be plain JSON already.
 */
export function packLater<T>(value: T): Packed<T> {
  const packed = once(() => pack(value));
  const later = {
    get json(): string {
      return packed().json;
    },
    get digest(): string {
      return packed().digest;
    },
  };
  originals.set(later, value);
  return later;
}

export function unpack<T>(packed: Packed<T>): T {
  return (originals.get(packed) ?? JSON.parse(packed.json)) as T;
}
