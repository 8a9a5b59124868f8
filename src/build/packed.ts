import { hash } from "node:crypto";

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

export function unpack<T>({ json }: Packed<T>): T {
  return JSON.parse(json) as T;
}
