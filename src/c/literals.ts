// The bytes of character and string literals (C11 §6.4.4.4).
import type { Arch } from "./arch.js";

const SIMPLE_ESCAPES: ReadonlyMap<string, number> = new Map([
  ["a", 7],
  ["b", 8],
  ["t", 9],
  ["n", 10],
  ["v", 11],
  ["f", 12],
  ["r", 13],
  ["e", 27],
]);

const ESCAPE_OR_TEXT = /\\(?:x([\da-fA-F]+)|([0-7]{1,3})|([^uU]))|[^\\]+|\\/g;

/** Undefined for a wide literal, and for one with an escape that is not a byte. */
export function literalBytes(text: string): number[] | undefined {
  if (!text.startsWith('"') && !text.startsWith("'")) return undefined;
  const bytes: number[] = [];
  for (const [whole, hex, octal, letter] of text.slice(1, -1).matchAll(ESCAPE_OR_TEXT)) {
    if (hex !== undefined) bytes.push(Number.parseInt(hex, 16));
    else if (octal !== undefined) bytes.push(Number.parseInt(octal, 8));
    else if (letter !== undefined) bytes.push(SIMPLE_ESCAPES.get(letter) ?? letter.charCodeAt(0));
    else if (whole === "\\") return undefined;
    else for (const byte of Buffer.from(whole)) bytes.push(byte);
  }
  return bytes.every((byte) => byte < 256) ? bytes : undefined;
}

/** An `int`. One character has the sign of `char`; several are its bytes, as GCC has it. */
export function characterValue(text: string, arch: Arch): bigint | undefined {
  // Nearly every ioctl has one of this kind.
  if (/^'\w'$/.test(text)) return BigInt(text.charCodeAt(1));
  const bytes = literalBytes(text);
  if (!bytes?.length) return undefined;
  const value = BigInt(bytes.reduce((sum, byte) => (sum << 8) | byte, 0));
  return bytes.length === 1 && value > 127n && arch.signedChar ? BigInt.asIntN(8, value) : value;
}
