// Counts the terms of a text. A kernel has millions of words, and making a string of each to look
// it up was a tenth of a build. So this reads bytes, and knows a word again by its hash.
import { textTermsOf, wordsOf } from "./terms.js";

const slotBits = 18;
/** Two hashes of a word, and then the number of its term. */
const slotSize = 3;
const noTerm = -1;
const firstNonAscii = 128;

/** For a byte of a word, its lower case; 0 for ASCII spaces and punctuation. */
const folded = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  if (byte >= firstNonAscii) return byte;
  return /\w/.test(character) ? character.toLowerCase().charCodeAt(0) : 0;
});

export class TermCounter {
  /** The words met last. One that wants a taken slot takes it over. */
  private readonly slots = new Int32Array(slotSize << slotBits);
  private readonly numbers = new Map<string, number>();
  private readonly terms: string[] = [];
  private readonly counts: number[] = [];
  private counted: number[] = [];

  /** How many terms it has ever met, all of which it keeps. */
  get size(): number {
    return this.terms.length;
  }

  /** Counts each term of `text` as `each`, and returns the number of words. */
  add(text: string, each: number): number {
    const bytes = Buffer.from(text);
    let words = 0;
    for (let at = 0; at < bytes.length; at++) {
      const start = at;
      let hash = 1;
      let check = 0;
      let allBits = 0;
      for (; at < bytes.length; at++) {
        const byte = folded[bytes[at] as number] as number;
        if (byte === 0) break;
        hash = Math.imul(hash ^ byte, 0x9e3779b1);
        check = Math.imul((check >>> 15) ^ (check + byte), 0x85ebca6b);
        allBits |= byte;
      }
      if (allBits >= firstNonAscii) words += this.addAny(bytes.toString("utf8", start, at), each);
      else if (at > start) {
        this.count(this.numberOfWord(bytes, start, at, hash, check), each);
        words++;
      }
    }
    return words;
  }

  /** Gives each term that was counted since the last time, and starts again from none. */
  drain(take: (term: string, count: number) => void): void {
    for (const number of this.counted) {
      take(this.terms[number] as string, this.counts[number] as number);
      this.counts[number] = 0;
    }
    this.counted = [];
  }

  private addAny(text: string, each: number): number {
    const words = wordsOf(text);
    for (const word of words) {
      for (const term of textTermsOf(word)) this.count(this.numberOf(term), each);
    }
    return words.length;
  }

  /** An ASCII word has one term at most. */
  private numberOfWord(
    bytes: Buffer,
    start: number,
    end: number,
    hash: number,
    check: number,
  ): number {
    const { slots } = this;
    const slot = (hash >>> (32 - slotBits)) * slotSize;
    if (slots[slot] !== hash || slots[slot + 1] !== check) {
      const [term] = textTermsOf(bytes.toString("latin1", start, end).toLowerCase());
      slots[slot] = hash;
      slots[slot + 1] = check;
      slots[slot + 2] = term === undefined ? noTerm : this.numberOf(term);
    }
    return slots[slot + 2] as number;
  }

  private numberOf(term: string): number {
    let number = this.numbers.get(term);
    if (number === undefined) {
      number = this.terms.push(term) - 1;
      this.counts.push(0);
      this.numbers.set(term, number);
    }
    return number;
  }

  private count(number: number, each: number): void {
    if (number === noTerm) return;
    const before = this.counts[number] as number;
    if (before === 0) this.counted.push(number);
    this.counts[number] = before + each;
  }
}
