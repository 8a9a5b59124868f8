// Finds the words of a question in a text: to mark them, and to choose the excerpt that has most.
import { isIdeographic, termsOf, wordPattern } from "./terms.js";

export interface Mark {
  readonly start: number;
  readonly end: number;
  readonly term: string;
}

/** Where `terms` are in a text, as whole words or as parts of an identifier. */
export function marksIn(text: string, terms: ReadonlySet<string>): Mark[] {
  const marks: Mark[] = [];
  const add = (word: string, start: number): boolean => {
    const term = termsOf(word.toLowerCase()).find((one) => terms.has(one));
    if (term !== undefined) marks.push({ start, end: start + word.length, term });
    return term !== undefined;
  };
  for (const { 0: word, index } of text.matchAll(wordPattern(text))) {
    if (isIdeographic(word)) {
      for (let at = 0; at < word.length; at++) add(word.slice(at, at + 2), index + at);
    } else if (!add(word, index) && word.includes("_")) {
      for (const part of word.matchAll(/[^_]+/g)) add(part[0], index + part.index);
    }
  }
  return marks;
}

/** Texts that are by turns plain and marked. The first is plain. */
export type MarkedText = readonly string[];

export function marked(text: string, terms: ReadonlySet<string>): MarkedText {
  const pieces: string[] = [];
  let done = 0;
  for (const { start, end } of marksIn(text, terms)) {
    // Pairs of ideographs overlap.
    if (pieces.length > 0 && start <= done) pieces.push(`${pieces.pop()}${text.slice(done, end)}`);
    else pieces.push(text.slice(done, start), text.slice(start, end));
    done = end;
  }
  return [...pieces, text.slice(done)];
}

/** In characters. */
const excerptLength = 200;
const leadIn = 50;

/** The part of a text that has most of the terms, or its start. `text` has single spaces only. */
export function excerptOf(text: string, terms: ReadonlySet<string>): string {
  const marks = marksIn(text, terms);
  const termsFrom = ({ start }: Mark): number =>
    new Set(
      marks
        .filter((one) => one.start >= start && one.end <= start + excerptLength - leadIn)
        .map(({ term }) => term),
    ).size;
  const counts = marks.map(termsFrom);
  const best = marks[counts.indexOf(Math.max(...counts))];
  const start = best && best.end > excerptLength - leadIn ? startBefore(text, best.start) : 0;
  const limit = start + excerptLength;
  if (limit >= text.length) return (start > 0 ? "… " : "") + text.slice(start);
  const space = text.lastIndexOf(" ", limit);
  return `${start > 0 ? "… " : ""}${text.slice(start, space > limit - leadIn ? space : limit)}\u00a0…`;
}

/** A little before `at`: at a sentence if one starts there, and else at a word. */
function startBefore(text: string, at: number): number {
  const from = Math.max(0, at - leadIn);
  const before = text.slice(from, at);
  const gap = /[.。!?:] (?!.*[.。!?:] )/.exec(before) ?? / /.exec(before);
  return from + (gap ? gap.index + gap[0].length : 0);
}
