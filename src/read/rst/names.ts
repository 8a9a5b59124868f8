// Reference names and the ids that docutils and Sphinx derive from them.

/** Names are compared with their whitespace collapsed. */
export function collapseWhitespace(text: string): string {
  return text.trim().replace(/\s{2,}|[^\S ]/g, " ");
}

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

/** A reference name that needs no backquotes: words joined by single punctuation marks. */
export const SIMPLE_NAME = String.raw`[\p{L}\p{N}]+(?:[-._+:][\p{L}\p{N}]+)*`;
