// How text becomes terms. The build and the browser share it, so that they cannot disagree.
import { stemmer } from "stemmer";

/** Chinese, Japanese and Korean are not written in words with spaces between. */
const ideographs = "\\u2e80-\\u2fdf\\u3040-\\u9fff\\uac00-\\ud7af\\uf900-\\ufaff";
const asciiWord = /\w+/g;
const anyWord = new RegExp(
  `[${ideographs}]+|(?:(?![${ideographs}\\u{10000}-\\u{10ffff}])[\\p{L}\\p{M}\\p{N}_])+`,
  "gu",
);
const ideographic = new RegExp(`^[${ideographs}]`);

/** Only a word of such a length has a term. Longer ones are hashes and dumps, which nobody types. */
export const termLengths = { least: 2, most: 80 };

/** Nearly every passage has these, and a question is the same without them. */
const stopWords: ReadonlySet<string> = new Set(
  `an and are as at be been but by can could do does for from has have how if in into is it its may
  my of on or should so than that the their then there these they this to was we were what when
  where which who why will with would you your`.split(/\s+/),
);

/** Matches each word of a text. An identifier is one word, and so is a run of ideographs. */
export function wordPattern(text: string): RegExp {
  // The pattern for all scripts is several times slower, and most text has no need of it.
  return /[\u00aa-\u1fff\u2070-\uffff]/.test(text) ? anyWord : asciiWord;
}

/** The words of a text, in lower case. */
export function wordsOf(text: string): string[] {
  return text.toLowerCase().match(wordPattern(text)) ?? [];
}

export function isIdeographic(word: string): boolean {
  return ideographic.test(word);
}

/**
 * What a word is filed under. An identifier stays whole, English is stemmed, and a run of
 * ideographs gives each overlapping pair.
 */
export function termsOf(word: string): string[] {
  if (isIdeographic(word)) {
    const pairs = Math.max(1, word.length - 1);
    return Array.from({ length: pairs }, (_, at) => word.slice(at, at + 2));
  }
  const { least, most } = termLengths;
  if (word.length < least || word.length > most || stopWords.has(word)) return [];
  // Whether a capital sigma becomes a final one in lower case depends on what follows the word.
  return [/^[a-z]+$/.test(word) ? stemmer(word) : word.replaceAll("ς", "σ")];
}

/** The words between an identifier's underscores. Any other word has none. */
export function partsOf(word: string): string[] {
  return word.includes("_") ? word.split("_").filter((part) => part !== "") : [];
}

/** What an ioctl or a constant is filed under for its value. No word has such a term. */
export function numberTerm(number: bigint | number): string {
  return `0=${number.toString(16)}`;
}

/** An ioctl's number without the size of its argument, which may differ on another architecture. */
export function commandTerm(number: number): string {
  return `0~${((number & 0xc000ffff) >>> 0).toString(16)}`;
}

/** A name such as `memory.max` or `dm-crypt` as a whole. Undefined for any other text. */
export function compoundTerm(name: string): string | undefined {
  const isCompound = name.length <= termLengths.most && /^[a-z]\w*(?:[.-]\w+)+$/i.test(name);
  return isCompound ? name.toLowerCase() : undefined;
}

/** A heading without the number that its author gave it. */
export function withoutNumber(title: string): string {
  return title.replace(/^\d+(?:[.-]\d+)*[.)]? /, "");
}
