// Text.

import { getBytes, setBytes, windowOf } from "./arrays.js";
import { count, mistyped } from "./checks.js";
import { keptText, textBytes } from "./kept.js";

// Declared here so that this module needs neither the DOM's types nor Node's.
declare const TextEncoder: new () => { encode(text: string): Uint8Array };
declare const TextDecoder: new (
  encoding: string,
  options: { ignoreBOM: boolean },
) => { decode(bytes: Uint8Array): string };

const encoder = /* @__PURE__ */ new TextEncoder();
const decoder = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });

export function getText(view: DataView, at: number, size: number): string {
  let length = 0;
  while (length < size && view.getUint8(at + length) !== 0) length++;
  return length === 0 ? "" : decoder.decode(windowOf(view, at, length));
}

type Text = string | Uint8Array;

/** A field that already reads as `text` is left alone, with whatever follows its NUL. */
export function putText(view: DataView, at: number, size: number, text: Text, name: string): void {
  if (text === getText(view, at, size)) return;
  const bytes = typeof text === "string" ? encoder.encode(text) : text;
  if (!ArrayBuffer.isView(bytes)) mistyped(text, name, "a string");
  windowOf(view, at, size).fill(0, count(bytes, name, size));
  setBytes(view, at, bytes);
}

/** The bytes that a flexible array needs for `text` and its NUL. An empty string needs none. */
export function textSize(text: Text | undefined, owner: object | undefined, name: string): number {
  if (typeof text !== "string") return text?.length ?? 0;
  const old = keptText(owner, name);
  if (old && text === getText(new DataView(old.buffer), 0, old.length)) return old.length;
  return text === "" ? 0 : encoder.encode(text).length + 1;
}

/** A field of `rows` strings, each in `size` bytes, or one string in a flexible array. */
type TextField = [name: string, at: number, size: number, rows?: number | "flexible"];

export function keepText(view: DataView, ...fields: TextField[]): object | undefined {
  let found: Record<string, Uint8Array> | undefined;
  for (const [name, at, size, shape = 1] of fields) {
    const rows = shape === "flexible" ? 1 : shape;
    // Encoding would add the NUL that this lacks, and so grow the record.
    const lacksNul = shape === "flexible" && size > 0 && view.getUint8(at + size - 1) !== 0;
    let row = 0;
    while (row < rows && isCleanText(view, at + row * size, size)) row++;
    if (row < rows || lacksNul) found = { ...found, [name]: getBytes(view, at, size * rows) };
  }
  return found && { [textBytes]: found };
}

/** Whether its string says all: it is UTF-8, and only zeros follow its NUL. */
function isCleanText(view: DataView, at: number, size: number): boolean {
  let highBits = 0;
  for (let i = 0; i < size; i++) {
    const byte = view.getUint8(at + i);
    if (byte !== 0 && i > 0 && view.getUint8(at + i - 1) === 0) return false;
    highBits |= byte & 0x80;
  }
  return highBits === 0 || !getText(view, at, size).includes("\ufffd");
}

export function restoreText(
  view: DataView,
  at: number,
  size: number,
  owner: object,
  name: string,
): void {
  const bytes = keptText(owner, name);
  if (bytes) setBytes(view, at, bytes.subarray(0, size));
}
