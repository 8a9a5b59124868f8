// Counts the terms of a page, passage by passage. A kernel has millions of words, and making a string
// of each to look it up was a tenth of a build. So this knows a word again by its hash, and a term
// by its number.
import { postingNumbers, writeNumber } from "./format.js";
import { isIdeographic, termsOf, wordsOf } from "./terms.js";

const slotBits = 16;
/** Two hashes of a word, and then the number of its term. */
const slotSize = 3;
const noTerm = -1;
const firstNonAscii = 128;
const space = 32;
/** V8 copies a slice of up to this length, and makes a longer one point into the whole. */
const longestUnsliced = 12;
/** In bytes, with room to spare. */
const longestPosting = 12;

const unknown = 0;
const separator = 1;
const letter = 2;
const ideograph = 3;

/** What each code unit is, found out when it is first met. */
const characterKinds = new Uint8Array(0x10000);

function learnKind(code: number): number {
  const [word] = wordsOf(String.fromCharCode(code));
  characterKinds[code] = word === undefined ? separator : isIdeographic(word) ? ideograph : letter;
  return characterKinds[code];
}

/** A word is known by two hashes of its code units. These give each with one more unit in it. */
const nextHash = (hash: number, code: number): number => Math.imul(hash ^ code, 0x9e3779b1);
const nextCheck = (check: number, code: number): number =>
  Math.imul((check >>> 15) ^ (check + code), 0x85ebca6b);

export class TermCounter {
  /** A cache of recent words, indexed by hash. A new word replaces the one in its slot. */
  private readonly slots = new Int32Array(slotSize << slotBits);
  private readonly numbers = new Map<string, number>();
  private readonly terms: string[] = [];

  // For the passage, by the number of a term.
  private readonly counts: number[] = [];
  private readonly titleCodes: number[] = [];
  private inPassage: number[] = [];

  // For the page. A posting is three numbers: its passage, its rest, and where the term's next is.
  private postings: number[] = [];
  private readonly lastPostings: number[] = [];
  /** Each term, followed by where its first posting is. */
  private inPage: number[] = [];

  /** How many terms it has ever met, all of which it keeps. */
  get size(): number {
    return this.terms.length;
  }

  /** The numbers of a text's terms, in their order. They are those that `termsOf` gives. */
  termsIn(text: string): number[] {
    const numbers: number[] = [];
    const { length } = text;
    let start = 0;
    let kindOfWord = separator;
    let hash = 1;
    let check = 0;
    for (let at = 0; at <= length; at++) {
      const code = at < length ? text.charCodeAt(at) : space;
      const kind = characterKinds[code] === unknown ? learnKind(code) : characterKinds[code];
      if (kind !== kindOfWord) {
        if (kindOfWord === ideograph && at - start > 2) this.addPairs(text, start, at, numbers);
        else if (kindOfWord !== separator) {
          const number = this.numberOfWord(text, start, at, hash, check);
          if (number !== noTerm) numbers.push(number);
        }
        start = at;
        kindOfWord = kind as number;
        hash = 1;
        check = 0;
      }
      hash = nextHash(hash, code);
      check = nextCheck(check, code);
    }
    return numbers;
  }

  termOf(number: number): string {
    return this.terms[number] as string;
  }

  numberOf(term: string): number {
    const known = this.numbers.get(term);
    if (known !== undefined) return known;
    // A copy, since a slice would keep its whole text in memory.
    const copy = term.length > longestUnsliced ? Buffer.from(term).toString() : term;
    this.numbers.set(copy, this.terms.length);
    this.counts.push(0);
    this.titleCodes.push(0);
    this.lastPostings.push(-1);
    return this.terms.push(copy) - 1;
  }

  /** Counts terms of the passage's text. */
  addText(numbers: readonly number[]): void {
    const { counts, titleCodes, inPassage } = this;
    for (const number of numbers) {
      const before = counts[number] as number;
      if (before === 0 && titleCodes[number] === 0) inPassage.push(number);
      counts[number] = before + 1;
    }
  }

  /** Notes a term's place in the passage's title, as `titleCode` gives it. The best one counts. */
  addTitle(number: number, code: number): void {
    const before = this.titleCodes[number] as number;
    if (before === 0 && this.counts[number] === 0) this.inPassage.push(number);
    if (code > before) this.titleCodes[number] = code;
  }

  /** Makes a posting of each term of the passage. `restOf` gives all of one but its passage. */
  endPassage(passage: number, restOf: (count: number, titleCode: number) => number): void {
    const { counts, titleCodes, postings, lastPostings } = this;
    for (const number of this.inPassage) {
      const last = lastPostings[number] as number;
      if (last < 0) this.inPage.push(number, postings.length);
      else postings[last + 2] = postings.length;
      lastPostings[number] = postings.length;
      postings.push(passage, restOf(counts[number] as number, titleCodes[number] as number), -1);
      counts[number] = 0;
      titleCodes[number] = 0;
    }
    this.inPassage = [];
  }

  /** The page's terms, each followed by a space, its postings and another space. */
  endPage(): Buffer {
    const { inPage, postings, terms } = this;
    let size = (postings.length / 3) * longestPosting;
    for (let n = 0; n < inPage.length; n += 2) {
      size += 3 * (terms[inPage[n] as number] as string).length;
    }
    const bytes = Buffer.allocUnsafe(size);
    let end = 0;
    for (let n = 0; n < inPage.length; n += 2) {
      const number = inPage[n] as number;
      end = writeTerm(terms[number] as string, bytes, end);
      bytes[end++] = space;
      for (let at = inPage[n + 1] as number, before = 0; at >= 0; at = postings[at + 2] as number) {
        const passage = postings[at] as number;
        end = writeNumber(postingNumbers.passage(passage - before), bytes, end);
        end = writeNumber(postings[at + 1] as number, bytes, end);
        before = passage;
      }
      bytes[end++] = space;
      this.lastPostings[number] = -1;
    }
    this.inPage = [];
    this.postings = [];
    return Buffer.from(bytes.subarray(0, end));
  }

  /** Adds the term of each overlapping pair in a run of ideographs. */
  private addPairs(text: string, start: number, end: number, numbers: number[]): void {
    for (let at = start; at < end - 1; at++) {
      const first = text.charCodeAt(at);
      const second = text.charCodeAt(at + 1);
      const hash = nextHash(nextHash(1, first), second);
      const check = nextCheck(nextCheck(0, first), second);
      numbers.push(this.numberOfWord(text, at, at + 2, hash, check));
    }
  }

  /** For a word that has one term at most. */
  private numberOfWord(
    text: string,
    start: number,
    end: number,
    hash: number,
    check: number,
  ): number {
    const { slots } = this;
    const slot = (hash >>> (32 - slotBits)) * slotSize;
    if (slots[slot] !== hash || slots[slot + 1] !== check) {
      const [term] = termsOf(text.slice(start, end).toLowerCase());
      slots[slot] = hash;
      slots[slot + 1] = check;
      slots[slot + 2] = term === undefined ? noTerm : this.numberOf(term);
    }
    return slots[slot + 2] as number;
  }
}

/** For a few letters, a loop is far faster than `Buffer.write`. Returns where the term ends. */
function writeTerm(term: string, bytes: Buffer, start: number): number {
  for (let at = 0; at < term.length; at++) {
    const code = term.charCodeAt(at);
    if (code >= firstNonAscii) return start + bytes.write(term, start);
    bytes[start + at] = code;
  }
  return start + term.length;
}
