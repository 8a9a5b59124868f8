// All that the index takes from one page: its terms with their postings, and its passages as JSON.
import { mostBytesPerUnit, withRoom } from "../../collections/bytes.js";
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
import { compoundTerm } from "./terms.js";
import { Vocabulary } from "./vocabulary.js";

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

const [leftBracket, comma, rightBracket] = [0x5b, 0x2c, 0x5d];

/** Kept from page to page, so that a common word is seldom stemmed again, until it holds `mostTerms`. */
const vocabulary = new Vocabulary();
const mostTerms = 60_000;
let counter = new TermCounter(vocabulary);

export function indexPage(passages: readonly CutPassage[]): IndexedPage {
  if (vocabulary.size > mostTerms) vocabulary.clear();
  // A page that failed halfway must not leave its terms to this one.
  if (!counter.isEmpty) counter = new TermCounter(vocabulary);
  for (let number = 0; number < passages.length; number++) {
    countPassage(passages[number] as CutPassage, number);
  }
  const terms = counter.endPage();
  return { terms, termsSize: terms.length, pieces: piecesOf(passages) };
}

function countPassage(passage: CutPassage, number: number): void {
  // An entry or a type with hardly any text is usually a line of a list, and explains nothing.
  const isSlight = ["entry", "type"].includes(passage.kind) && passage.text.length < shortestAnswer;
  for (const name of passage.names) countName(name, isSlight ? 2 : 0);
  for (const term of passage.terms ?? [])
    counter.addTitle(vocabulary.numberOf(term), titleCode(fields.title, 1));
  for (const term of vocabulary.termsIn(passage.context ?? ""))
    counter.addTitle(term, titleCode(fields.context, 1));
  const terms = vocabulary.termsIn(passage.prose ?? passage.text);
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
function countName(name: string, padding: number): void {
  const terms = vocabulary.termsIn(name);
  // A word of two ideographs gives two pairs: its own, and one with the next word.
  const pairs = terms.filter((term) => vocabulary.isIdeographic(term)).length;
  const length = terms.length - (pairs >> 1) + padding;
  const tokens = /\w[.-]\w/.test(name) ? name.split(/[\s,]+/) : [];
  for (const whole of tokens.flatMap((token) => compoundTerm(token) ?? [])) {
    const own = (tokens.length > 1 ? 2 : 1) + padding;
    counter.addTitle(vocabulary.numberOf(whole), titleCode(fields.title, own));
  }
  for (const term of terms) {
    const parts = vocabulary.partsOf(term);
    // A heading that lists several identifiers is about each of them.
    const own = parts.length > 0 ? Math.min(length, 2 + padding) : length;
    counter.addTitle(term, titleCode(fields.title, own));
    for (const part of parts)
      counter.addTitle(part, titleCode(fields.part, parts.length + length - 1));
  }
}

/** Where each piece is put together. */
let draft: Buffer = Buffer.alloc(0);

function piecesOf(passages: readonly CutPassage[]): IndexedPage["pieces"] {
  const pieces: IndexedPage["pieces"][number][] = [];
  let count = 0;
  let size = 0;
  const endPiece = (): void => {
    const json = Buffer.allocUnsafe(size + 1);
    draft.copy(json, 0, 0, size);
    json[0] = leftBracket;
    json[size] = rightBracket;
    pieces.push([json, json.length, count]);
    count = size = 0;
  };
  for (const { kind, title, link, heading, text, opening } of passages) {
    const passage: Passage = opening
      ? [kind, title, link, heading, text, opening]
      : [kind, title, link, heading, text];
    const json = JSON.stringify(passage);
    draft = withRoom(draft, size, mostBytesPerUnit * json.length + 1);
    const start = size;
    draft[start] = comma;
    const own = 1 + draft.write(json, start + 1);
    if (size > 0 && size + own > pieceSize) {
      endPiece();
      draft.copyWithin(0, start, start + own);
    }
    size += own;
    count++;
  }
  if (size > 0) endPiece();
  return pieces;
}
