// All that the index takes from one page: its terms with their postings, and its passages as JSON.
import {
  chunkSize,
  fields,
  groups,
  type Passage,
  postingNumbers,
  titleCode,
  weights,
} from "./format.js";
import type { CutPassage } from "./passages.js";
import { TermCounter } from "./term-counter.js";
import { compoundTerm, isIdeographic } from "./terms.js";

/** `Bytes` is a buffer, or the name under which one is stored. */
export interface IndexedPage<Bytes = Buffer> {
  /** Each term, a space, its postings within the page, and another space. */
  readonly terms: Bytes;
  readonly termsSize: number;
  /** Its passages, in lists that each fit into a chunk. */
  readonly pieces: readonly (readonly [json: Bytes, size: number, passages: number])[];
}

/** In words. A term weighs less in a passage that is longer than this. */
const usualLength = 120;

/** In characters. An entry with less text than this ranks lower for its own name. */
const shortestAnswer = 50;

/** In bytes. It leaves room in a chunk for the `Origin` of the piece. */
const pieceSize = chunkSize - 500;

/** Kept from page to page, so that a common word is seldom stemmed again, until it holds `mostTerms`. */
let counter: TermCounter | undefined;
const mostTerms = 60_000;

export function indexPage(passages: readonly CutPassage[]): IndexedPage {
  if (!counter || counter.size > mostTerms) counter = new TermCounter();
  for (const [number, passage] of passages.entries()) countPassage(passage, number, counter);
  const terms = counter.endPage();
  return { terms, termsSize: terms.length, pieces: piecesOf(passages) };
}

function countPassage(passage: CutPassage, number: number, counter: TermCounter): void {
  // An entry or a type with hardly any text is usually a line of a list, and explains nothing.
  const isSlight = ["entry", "type"].includes(passage.kind) && passage.text.length < shortestAnswer;
  for (const name of passage.names) countName(name, isSlight ? 2 : 0, counter);
  for (const term of passage.terms ?? [])
    counter.addTitle(counter.numberOf(term), titleCode(fields.title, 1));
  for (const term of counter.termsIn(passage.context ?? ""))
    counter.addTitle(term, titleCode(fields.context, 1));
  const terms = counter.termsIn(passage.prose ?? passage.text);
  counter.addText(terms);
  // As in BM25: each further mention adds less, and a long passage needs more of them.
  const half = 1 + terms.length / usualLength;
  const group = groups.indexOf(passage.group);
  counter.endPassage(number, (count, title) => {
    const weight = Math.ceil(((weights - 1) * count) / (count + half) - 0.5);
    return postingNumbers.rest(group, count > 0 ? Math.max(1, weight) : 0, title);
  });
}

/** The name counts as if it had `padding` more words. */
function countName(name: string, padding: number, counter: TermCounter): void {
  const terms = counter.termsIn(name);
  // A word of two ideographs gives two pairs: its own, and one with the next word.
  const pairs = terms.filter((term) => isIdeographic(counter.termOf(term))).length;
  const length = terms.length - (pairs >> 1) + padding;
  const tokens = /\w[.-]\w/.test(name) ? name.split(/[\s,]+/) : [];
  for (const whole of tokens.flatMap((token) => compoundTerm(token) ?? [])) {
    const own = (tokens.length > 1 ? 2 : 1) + padding;
    counter.addTitle(counter.numberOf(whole), titleCode(fields.title, own));
  }
  for (const term of terms) {
    const word = counter.termOf(term);
    const parts = word.includes("_") ? counter.termsIn(word.replaceAll("_", " ")) : [];
    // A heading that lists several identifiers is about each of them.
    const own = parts.length > 0 ? Math.min(length, 2 + padding) : length;
    counter.addTitle(term, titleCode(fields.title, own));
    for (const part of parts)
      counter.addTitle(part, titleCode(fields.part, parts.length + length - 1));
  }
}

function piecesOf(passages: readonly CutPassage[]): IndexedPage["pieces"] {
  const pieces: IndexedPage["pieces"][number][] = [];
  let texts: string[] = [];
  let size = 0;
  const endPiece = (): void => {
    const json = Buffer.from(`[${texts.join(",")}]`);
    pieces.push([json, json.length, texts.length]);
    texts = [];
    size = 0;
  };
  for (const { kind, title, link, heading, text, opening } of passages) {
    const passage: Passage = opening
      ? [kind, title, link, heading, text, opening]
      : [kind, title, link, heading, text];
    const json = JSON.stringify(passage);
    const own = Buffer.byteLength(json) + 1;
    if (size > 0 && size + own > pieceSize) endPiece();
    texts.push(json);
    size += own;
  }
  if (size > 0) endPiece();
  return pieces;
}
