// How text becomes terms. The build and the browser share it, so that they cannot disagree.
import { stemmer } from "stemmer";

/** Chinese, Japanese and Korean are not written in words with spaces between. */
const ideographs = "\\u2e80-\\u2fdf\\u3040-\\u9fff\\uac00-\\ud7af\\uf900-\\ufaff";
const asciiWord = /\w+/g;
const anyWord = new RegExp(`[${ideographs}]+|(?:(?![${ideographs}])[\\p{L}\\p{M}\\p{N}_])+`, "gu");
const ideographic = new RegExp(`^[${ideographs}]`);

/** Longer words are hashes and dumps, which nobody types. */
const longestWord = 80;

/** The words of a text, in lower case. An identifier is one word, and so is a run of ideographs. */
export function wordsOf(text: string): string[] {
  // The pattern for all scripts is several times slower, and most text has no need of it.
  return (
    text.toLowerCase().match(/[\u00c0-\u1fff\u2e80-\uffff]/.test(text) ? anyWord : asciiWord) ?? []
  );
}

/** The parts of an identifier, or each overlapping pair of a run of ideographs. */
export function partsOf(word: string): string[] {
  if (!ideographic.test(word)) {
    return word.length > longestWord ? [] : word.split("_").filter((part) => part !== "");
  }
  if (word.length === 1) return [word];
  const pairs: string[] = [];
  for (let at = 0; at < word.length - 1; at++) pairs.push(word.slice(at, at + 2));
  return pairs;
}

/** What a word of running text is filed under. An identifier stays whole, and English is stemmed. */
export function textTermsOf(word: string): string[] {
  if (ideographic.test(word)) return partsOf(word);
  if (word.length < 2 || word.length > longestWord) return [];
  return [/^[a-z]+$/.test(word) ? stemmer(word) : word];
}

/** A name as a whole, which the mark keeps apart from the parts of other names. */
export function wholeNameTerm(name: string): string {
  return `=${name.toLowerCase().slice(0, longestWord).replaceAll(" ", "+")}`;
}

/** `0xc040564a`, `0XC040564A` and `3225441866` are one term; undefined for any other text. */
export function numberTerm(text: string): string | undefined {
  return /^(?:0x[\da-f]{1,16}|\d{1,20})$/i.test(text)
    ? `=#${BigInt(text).toString(16)}`
    : undefined;
}
