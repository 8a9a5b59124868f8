// Gives each term a number. A kernel has millions of words, and making a string of each to look it
// up was a tenth of a build. So this reads text as UTF-8, and knows a word again by two hashes.
import { copyBytes, mostBytesPerUnit, withRoom } from "../../collections/bytes.js";
import { HashTable } from "./hash-table.js";
import { isIdeographic, termLengths, termsOf, wordsOf } from "./terms.js";

const noTerm = -1;
const underscore = 0x5f;
const letterA = 0x61;
const firstNonAscii = 0x80;
const bytesPerIdeograph = 3;

/** Each byte that an ASCII word may have, in lower case. All others are 0. */
const inWords = Uint8Array.from({ length: 256 }, (_, code) =>
  code < firstNonAscii ? (wordsOf(String.fromCharCode(code))[0]?.charCodeAt(0) ?? 0) : 0,
);
const inParts = inWords.with(underscore, 0);

/** These give the two hashes of some bytes, with one more byte in them. */
const nextHash = (hash: number, byte: number): number => Math.imul(hash ^ byte, 0x9e3779b1);
const nextCheck = (check: number, byte: number): number =>
  Math.imul((check >>> 15) ^ (check + byte), 0x85ebca6b);

export class Vocabulary {
  private readonly terms = new HashTable();
  /** The term of each word that consists of letters, which is slow to work out. */
  private readonly stems = new HashTable();
  /** All terms, end to end, and the position where each begins. */
  private spellings: Buffer = Buffer.alloc(0);
  private readonly starts = [0];
  // These two hold the UTF-8 of what is being looked up.
  private text: Buffer = Buffer.alloc(0);
  private term: Buffer = Buffer.alloc(0);

  get size(): number {
    return this.starts.length - 1;
  }

  /** Forgets every term. Its memory is used again, which is faster than getting more. */
  clear(): void {
    this.terms.clear();
    this.stems.clear();
    this.starts.length = 1;
  }

  /** The numbers of a text's terms, in their order. They are those that `termsOf` gives. */
  termsIn(text: string): number[] {
    if (text === "") return [];
    this.text = withRoom(this.text, 0, mostBytesPerUnit * text.length + 1);
    const end = this.text.write(text);
    this.text[end] = 0;
    return this.scan(this.text, end, inWords);
  }

  /** The terms of the words between an identifier's underscores. Any other term has none. */
  partsOf(term: number): number[] {
    const { spellings, starts } = this;
    const end = starts[term + 1] as number;
    let at = starts[term] as number;
    while (at < end && spellings[at] !== underscore) at++;
    if (at === end) return [];
    this.text = withRoom(this.text, 0, this.lengthOf(term) + 1);
    const length = this.write(term, this.text, 0);
    this.text[length] = 0;
    return this.scan(this.text, length, inParts);
  }

  isIdeographic(term: number): boolean {
    return kindAt(this.spellings, this.starts[term] as number) === ideograph;
  }

  numberOf(term: string): number {
    this.term = withRoom(this.term, 0, mostBytesPerUnit * term.length);
    return this.numberAt(this.term, 0, this.term.write(term));
  }

  /** The number of the term whose UTF-8 is `bytes[start..end]`. */
  numberAt(bytes: Buffer, start: number, end: number): number {
    let hash = 1;
    let check = 0;
    for (let at = start; at < end; at++) {
      hash = nextHash(hash, bytes[at] as number);
      check = nextCheck(check, bytes[at] as number);
    }
    return this.terms.get(hash, check) ?? this.add(hash, check, bytes, start, end);
  }

  /** In bytes. */
  lengthOf(term: number): number {
    return (this.starts[term + 1] as number) - (this.starts[term] as number);
  }

  /** Writes a term as UTF-8 at `at`, and returns where it ends. */
  write(term: number, bytes: Uint8Array, at: number): number {
    const { spellings, starts } = this;
    return copyBytes(spellings, starts[term] as number, starts[term + 1] as number, bytes, at);
  }

  /** `bytes[end]` must be 0. `folded` is `inWords` or `inParts`. */
  private scan(bytes: Buffer, end: number, folded: Uint8Array): number[] {
    const numbers: number[] = [];
    for (let at = 0; at < end; ) {
      const start = at;
      let hash = 1;
      let check = 0;
      let hasOnlyLetters = true;
      for (let byte = folded[bytes[at] as number] as number; byte !== 0; ) {
        hash = nextHash(hash, byte);
        check = nextCheck(check, byte);
        if (byte < letterA) hasOnlyLetters = false;
        bytes[at++] = byte;
        byte = folded[bytes[at] as number] as number;
      }
      const next = bytes[at] as number;
      const kind = next < firstNonAscii ? separator : kindAt(bytes, at);
      if (kind === letter) {
        at = this.scanAnyWord(bytes, start, folded, numbers);
        continue;
      }
      if (at - start >= termLengths.least && at - start <= termLengths.most) {
        const term = hasOnlyLetters
          ? (this.stems.get(hash, check) ?? this.addStem(hash, check, bytes, start, at))
          : (this.terms.get(hash, check) ?? this.add(hash, check, bytes, start, at));
        if (term !== noTerm) numbers.push(term);
      }
      at = kind === ideograph ? this.scanIdeographs(bytes, at, numbers) : at + widthOf(next);
    }
    return numbers;
  }

  /** Takes a word that is not all ASCII, and returns where it ends. */
  private scanAnyWord(bytes: Buffer, start: number, folded: Uint8Array, numbers: number[]): number {
    let end = start;
    while (folded[bytes[end] as number] !== 0 || kindAt(bytes, end) === letter) {
      end += widthOf(bytes[end] as number);
    }
    const terms = termsOf(bytes.toString("utf8", start, end).toLowerCase());
    for (const term of terms) numbers.push(this.numberOf(term));
    return end;
  }

  /** Takes each overlapping pair in a run of ideographs, and returns where the run ends. */
  private scanIdeographs(bytes: Buffer, start: number, numbers: number[]): number {
    let end = start + bytesPerIdeograph;
    if (kindAt(bytes, end) !== ideograph) numbers.push(this.numberAt(bytes, start, end));
    for (; kindAt(bytes, end) === ideograph; end += bytesPerIdeograph) {
      numbers.push(this.numberAt(bytes, end - bytesPerIdeograph, end + bytesPerIdeograph));
    }
    return end;
  }

  private addStem(hash: number, check: number, bytes: Buffer, start: number, end: number): number {
    const [term] = termsOf(bytes.toString("latin1", start, end));
    return this.stems.add(hash, check, term === undefined ? noTerm : this.numberOf(term));
  }

  private add(hash: number, check: number, bytes: Buffer, start: number, end: number): number {
    const { size, starts } = this;
    const used = starts[size] as number;
    this.spellings = withRoom(this.spellings, used, end - start);
    starts.push(copyBytes(bytes, start, end, this.spellings, used));
    return this.terms.add(hash, check, size);
  }
}

const unknown = 0;
const separator = 1;
const letter = 2;
const ideograph = 3;

/** What each code unit beyond ASCII is, found out when it is first met. */
const characterKinds = new Uint8Array(0x10000);

/** Of the character that begins at `at`. Those of ASCII and of four bytes count as separators. */
function kindAt(bytes: Buffer, at: number): number {
  const width = widthOf(bytes[at] as number);
  if (width === 1 || width === 4) return separator;
  let code = (bytes[at] as number) & (0x7f >> width);
  for (let n = 1; n < width; n++) code = (code << 6) | ((bytes[at + n] as number) & 0x3f);
  if (characterKinds[code] === unknown) {
    const [word] = wordsOf(String.fromCharCode(code));
    characterKinds[code] =
      word === undefined ? separator : isIdeographic(word) ? ideograph : letter;
  }
  return characterKinds[code] as number;
}

/** How many bytes of UTF-8 a character has, from its first. */
function widthOf(lead: number): number {
  return lead < firstNonAscii ? 1 : Math.clz32(~(lead << 24));
}
