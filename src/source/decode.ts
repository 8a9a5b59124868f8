import { isUtf8 } from "node:buffer";
import type { Report } from "../diagnostics/diagnostic.js";

const noBreakSpaces = /[\u00a0\u2007\u202f]/g;

/**
 * The text of a file however an editor saved it: without a byte-order mark, and with "\n" for
 * every line ending. Every input of every kind is decoded here.
 */
export function decodeText(bytes: Uint8Array): string {
  const text = decodeCharacters(asBuffer(bytes));
  const unmarked = text.charCodeAt(0) === 0xfeff ? text.replace(/^\ufeff+/, "") : text;
  // Two carriage returns before a line feed are one ending that was converted twice.
  return unmarked.includes("\r") ? unmarked.replace(/\r\r\n|\r\n?/g, "\n") : unmarked;
}

/** Browsers and mail clients turn spaces into no-break spaces, which no grammar here accepts. */
export function plainSpaces(text: string): string {
  return text.replace(noBreakSpaces, " ");
}

/**
 * Decodes a file of a tree. A no-break space in a document is its author's, as it is for Sphinx,
 * unless the file is mostly indented with them, which only a clipboard does. C has no use for any.
 */
export function decodeFile(bytes: Uint8Array, path: string): string {
  const text = decodeText(bytes);
  // Most files are ASCII, or at least have one byte to a character.
  if (text.length === bytes.length && !text.includes("\u00a0")) return text;
  if (/\.[ch]$/i.test(path)) return plainSpaces(text);
  const count = (indentation: RegExp): number => text.match(indentation)?.length ?? 0;
  const unbreakable = text.includes("\u00a0") ? count(/^ ?\u00a0/gm) : 0;
  return unbreakable > 0 && unbreakable >= count(/^(?: {2}|\t)/gm) ? plainSpaces(text) : text;
}

function decodeCharacters(bytes: Buffer): string {
  const wide = wideEncoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  // Valid UTF-8 outranks a declaration: editors convert a file and leave its first line alone.
  if (isUtf8(bytes)) return bytes.toString();
  return declaredDecoder(bytes)?.(bytes) ?? decodeMixed(bytes);
}

/** UTF-16 shows in its mark or, without one, in the zero half of each ASCII character. */
function wideEncoding(bytes: Buffer): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const units = Math.min(bytes.length >> 1, 64);
  let little = 0;
  let big = 0;
  for (let unit = 0; unit < units; unit++) {
    const firstIsZero = bytes[2 * unit] === 0;
    const secondIsZero = bytes[2 * unit + 1] === 0;
    if (secondIsZero && !firstIsZero) little++;
    if (firstIsZero && !secondIsZero) big++;
  }
  if (little > units / 2) return "utf-16le";
  return big > units / 2 ? "utf-16be" : undefined;
}

type Decoder = (bytes: Uint8Array) => string;

/** A decoder for an encoding by any of its usual names; undefined for an unknown one. */
function decoderFor(encoding: string): Decoder | undefined {
  try {
    const decoder = new TextDecoder(encoding);
    // Without `stream`, some releases of Node take Windows-1252 for Latin-1.
    return (bytes) => decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

function declaredDecoder(bytes: Buffer): Decoder | undefined {
  const declaration = /<\?xml\s[^>]*encoding\s*=\s*["']([\w.:-]+)/;
  const encoding = declaration.exec(bytes.toString("latin1", 0, 256))?.[1];
  return encoding === undefined || /^utf/i.test(encoding) ? undefined : decoderFor(encoding);
}

const utf8Sequence = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

/**
 * Old kernel files and mailboxes mix UTF-8 with Latin-1, so whatever has the form of UTF-8 is
 * taken as that. Windows-1252 is Latin-1 with letters and punctuation for unused control codes.
 */
function decodeMixed(bytes: Buffer): string {
  const highHalf = decoderFor("windows-1252")?.(
    Uint8Array.from({ length: 128 }, (_, n) => 128 + n),
  );
  return bytes
    .toString("latin1")
    .replace(new RegExp(`${utf8Sequence.source}|[\\x80-\\x9f]`, "g"), (run) =>
      run.length > 1
        ? Buffer.from(run, "latin1").toString()
        : (highHalf?.[run.charCodeAt(0) - 128] ?? run),
    );
}

/**
 * Western text has accents here and there. Three bytes in a row that are not ASCII are another
 * script in a code page that nothing names, which `decodeText` can only garble.
 */
export function checkEncoding(bytes: Uint8Array, file: string, report: Report): void {
  const buffer = asBuffer(bytes);
  if (isUtf8(buffer) || wideEncoding(buffer) || declaredDecoder(buffer)) return;
  const strays = buffer.toString("latin1").replace(utf8Sequence, " ");
  const position = strays.search(/[\x80-\x9f\xa1-\xff]{3}/);
  if (position < 0) return;
  const message = "this line is neither UTF-8 nor, it seems, Windows-1252: save the file as UTF-8";
  report("encoding-unknown", { file, line: strays.slice(0, position).split("\n").length }, message);
}

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
