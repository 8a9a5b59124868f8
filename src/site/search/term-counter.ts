// Counts the terms of a page, passage by passage, and writes their postings. What it knows of one
// term stands side by side in one array, since fetching that from memory is most of the work.
import { withRoom } from "../../collections/bytes.js";
import { postingNumbers, writeNumber } from "./format.js";
import type { Vocabulary } from "./vocabulary.js";

const space = 32;
/** In bytes, with room to spare. */
const longestPosting = 12;

/**
 * Of a term: how often the passage has it, its place in the title, and where its last posting is.
 * A fourth number is padding, so that no term is split over two cache lines.
 */
const [count, title, last, termSize] = [0, 1, 2, 4];
/** Of a posting: its passage, its rest, and where the term's next one is. */
const [passage, rest, next, postingSize] = [0, 1, 2, 3];
/** No posting is at this position. */
const none = 0;

export class TermCounter {
  private terms: Int32Array = new Int32Array(1024);
  private postings: Int32Array = new Int32Array(1024);
  private postingsEnd = postingSize;
  private inPassage: number[] = [];
  /** Each term, followed by where its first posting is. */
  private inPage: number[] = [];
  private bytes: Buffer = Buffer.alloc(0);

  constructor(private readonly vocabulary: Vocabulary) {}

  get isEmpty(): boolean {
    return this.inPassage.length === 0 && this.inPage.length === 0;
  }

  /** Counts terms of the passage's text. */
  addText(numbers: readonly number[]): void {
    const terms = this.allTerms();
    for (const number of numbers) {
      const at = number * termSize;
      const before = terms[at + count] as number;
      if (before === 0 && terms[at + title] === 0) this.inPassage.push(number);
      terms[at + count] = before + 1;
    }
  }

  /** Notes a term's place in the passage's title, as `titleCode` gives it. The best one counts. */
  addTitle(number: number, code: number): void {
    const terms = this.allTerms();
    const at = number * termSize;
    const before = terms[at + title] as number;
    if (before === 0 && terms[at + count] === 0) this.inPassage.push(number);
    if (code > before) terms[at + title] = code;
  }

  /** Makes a posting of each term of the passage. `restOf` gives all of one but its passage. */
  endPassage(own: number, restOf: (count: number, titleCode: number) => number): void {
    const { terms, inPassage } = this;
    let end = this.postingsEnd;
    const postings = atLeast(this.postings, end + postingSize * inPassage.length);
    for (const number of inPassage) {
      const at = number * termSize;
      const before = terms[at + last] as number;
      if (before === none) this.inPage.push(number, end);
      else postings[before + next] = end;
      postings[end + passage] = own;
      postings[end + rest] = restOf(terms[at + count] as number, terms[at + title] as number);
      postings[end + next] = none;
      terms[at + count] = 0;
      terms[at + title] = 0;
      terms[at + last] = end;
      end += postingSize;
    }
    this.postings = postings;
    this.postingsEnd = end;
    this.inPassage = [];
  }

  /** The page's terms, each followed by a space, its postings and another space. */
  endPage(): Buffer {
    const { inPage, postings, terms, vocabulary } = this;
    let size = (this.postingsEnd / postingSize) * longestPosting;
    for (let n = 0; n < inPage.length; n += 2) size += vocabulary.lengthOf(inPage[n] as number);
    const bytes = withRoom(this.bytes, 0, size);
    let end = 0;
    for (let n = 0; n < inPage.length; n += 2) {
      const number = inPage[n] as number;
      end = vocabulary.write(number, bytes, end);
      bytes[end++] = space;
      let before = 0;
      for (let at = inPage[n + 1] as number; at !== none; at = postings[at + next] as number) {
        const own = postings[at + passage] as number;
        end = writeNumber(postingNumbers.passage(own - before), bytes, end);
        end = writeNumber(postings[at + rest] as number, bytes, end);
        before = own;
      }
      bytes[end++] = space;
      terms[number * termSize + last] = none;
    }
    this.bytes = bytes;
    this.inPage = [];
    this.postingsEnd = postingSize;
    return Buffer.from(bytes.subarray(0, end));
  }

  /** With room for those that the vocabulary has gained. */
  private allTerms(): Int32Array {
    this.terms = atLeast(this.terms, this.vocabulary.size * termSize);
    return this.terms;
  }
}

function atLeast(numbers: Int32Array, length: number): Int32Array {
  if (length <= numbers.length) return numbers;
  const larger = new Int32Array(2 * length);
  larger.set(numbers);
  return larger;
}
