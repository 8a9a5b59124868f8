// Arrays and bytes.

import { count, u8 } from "./checks.js";

/** How many elements of a flexible array fit between `at` and `end`. */
export function fit(at: number, end: number, stride: number): number {
  return Math.max(0, Math.floor((end - at) / stride));
}

export function array<T>(length: number, itemAt: (index: number) => T): T[] {
  const items: T[] = [];
  for (let index = 0; index < length; index++) items.push(itemAt(index));
  return items;
}

export function windowOf(view: DataView, at: number, size: number): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset + at, size);
}

export function getBytes(view: DataView, at: number, size: number): Uint8Array {
  // A second typed array costs more than a short loop.
  if (size > 64) return windowOf(view, at, size).slice();
  const bytes = new Uint8Array(size);
  for (let i = 0; i < size; i++) bytes[i] = view.getUint8(at + i);
  return bytes;
}

export function setBytes(view: DataView, at: number, bytes: Uint8Array): void {
  if (bytes.length > 64) windowOf(view, at, bytes.length).set(bytes);
  else for (let i = 0; i < bytes.length; i++) view.setUint8(at + i, bytes[i] ?? 0);
}

type Bytes = Uint8Array | readonly number[];

export function putBytes(
  view: DataView,
  at: number,
  size: number,
  bytes: Bytes,
  name: string,
): void {
  count(bytes, name, size);
  setBytes(
    view,
    at,
    bytes instanceof Uint8Array ? bytes : Uint8Array.from(bytes, (byte) => u8(byte, name)),
  );
}
