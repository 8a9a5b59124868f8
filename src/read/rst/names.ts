// Reference names and the ids that docutils and Sphinx derive from them.
import { collapseWhitespace } from "../../text/whitespace.js";

/** Names are compared without regard to case or white space. */
export function normalizeName(name: string): string {
  return collapseWhitespace(name).toLowerCase();
}

/** docutils' id for a name: lower-case ASCII words joined by hyphens. It may be empty. */
export function makeId(name: string): string {
  return toAscii(name.toLowerCase())
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/^[-0-9]+|-$/g, "");
}

/** Sphinx's id for a term or an object, which keeps capitals, dots and underscores. */
export function makeObjectId(name: string): string {
  return toAscii(name)
    .replace(/[^a-zA-Z0-9._]+/g, "-")
    .replace(/^[-0-9._]+|-$/g, "");
}

/** Letters that Unicode does not take apart into a base letter and an accent. */
const plainLetters = new Map(
  (
    "ßsz æae œoe ȸdb ȹqp øo đd ħh ıi łl ŧt ƀb ƃb ƈc ƌd ƒf ƙk ƚl ƞn ƥp ƫt ƭt ƴy ƶz ǥg ȥz " +
    "ȴl ȵn ȶt ȷj ȼc ȿs ɀz ɇe ɉj ɋq ɍr ɏy"
  )
    .split(" ")
    .map((entry) => [entry.charAt(0), entry.slice(1)]),
);

const nonAscii = /[\u0080-\uffff]/g;

function toAscii(text: string): string {
  if (text.search(nonAscii) < 0) return text;
  return text
    .replace(nonAscii, (letter) => plainLetters.get(letter) ?? letter)
    .normalize("NFKD")
    .replace(nonAscii, "");
}

const HYPHEN = 45;
const DOT = 46;
const UNDERSCORE = 95;
const PLUS = 43;
const COLON = 58;

export function isAlphanumeric(code: number): boolean {
  if (code < 128) return (code >= 48 && code <= 57) || ((code | 32) >= 97 && (code | 32) <= 122);
  // NaN, which stands for a place outside the text, is no letter.
  return code >= 128 && /[\p{L}\p{N}]/u.test(String.fromCharCode(code));
}

function joinsWords(code: number): boolean {
  return code === HYPHEN || code === DOT || code === UNDERSCORE || code === PLUS || code === COLON;
}

/**
 * Where the simple name at `start` ends; `start` if there is none. A simple name needs no
 * backquotes: it is words joined by single punctuation marks.
 */
export function simpleNameEnd(text: string, start: number): number {
  let end = start;
  for (let index = start; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (isAlphanumeric(code)) end = index + 1;
    else if (index === start || index > end || !joinsWords(code)) break;
  }
  return end;
}

/** Where the longest simple name that ends at `end` starts, looking back as far as `floor`. */
export function simpleNameStart(text: string, end: number, floor: number): number {
  let start = end;
  for (let index = end - 1; index >= floor; index--) {
    const code = text.charCodeAt(index);
    if (isAlphanumeric(code)) start = index;
    else if (index === end - 1 || index < start - 1 || !joinsWords(code)) break;
  }
  return start;
}

export function isSimpleName(text: string): boolean {
  return text !== "" && simpleNameEnd(text, 0) === text.length;
}
