// The files of a search index, which the build writes and the browser reads.
//
// What is found is a passage: a section, a declaration, an entry of a list, or a part of a long one.
// It is known by the number of its page and its own number there, so an edit renumbers nothing on
// other pages. Terms are spread over shards by a hash, and passages are cut into chunks. A query
// fetches the shard of each of its words and the chunks of the best few results, so what it costs
// hardly grows with the site. The files are scripts, because a page opened from file:// may load a
// script and may not fetch.

export interface Manifest {
  readonly shards: number;
  /** How many passages each page has, as `encodeNumbers` writes them. So are the other strings. */
  readonly sizes: string;
  /** How much each page counts for, from 0 to `highestStaticRank`. */
  readonly staticRanks: string;
  /** "" stands for what is not translated. */
  readonly languages: readonly string[];
  /** The position of each page's language in `languages`. */
  readonly pageLanguages: string;
  /** Two numbers for each chunk: how many pages after the last chunk it starts, and at which passage. */
  readonly chunks: string;
}

export const highestStaticRank = 45;

/** What a reader can narrow a search to. */
export const groups = ["text", "declaration", "setting", "api"] as const;
export type Group = (typeof groups)[number];

export type Passage = readonly [
  kind: string,
  /** An attribute may have several names, one to a line. */
  title: string,
  /** A fragment of its page, or else a URL that counts from the top of the release. */
  link: string,
  /** The heading that it stands under, if that is not its page's title. */
  heading: string,
  text: string,
  opening?: Opening,
];

/** A passage with no anchor of its own is found below its link by the words that it opens with. */
export type Opening = "title" | "text";

/** Where some passages of one page are. */
export interface Origin {
  readonly page: number;
  /** The number of the first of them. */
  readonly first: number;
  readonly url: string;
  /** The titles that lead to the page in the table of contents, and last its own. */
  readonly trail: readonly string[];
  /** The titles of the first pages below it. */
  readonly children?: readonly string[];
}

export type Chunk = readonly (readonly [Origin, readonly Passage[]])[];

/** In bytes. Only a single passage can make a chunk larger. */
export const chunkSize = 18_000;

/** The function that each file calls with its own name and its content. */
export const receiver = "kerndocSearchData";

export const fileNames = {
  manifest: "manifest",
  /** Terms, each followed by its postings, with spaces between. */
  shard: (shard: number): string => `terms-${shard}`,
  chunk: (page: number, passage: number): string => `passages-${page}-${passage}`,
  /** The words of titles that have this many letters, commonest first, with spaces between. */
  words: (length: number): string => `words-${length}`,
  /** The commonest of any length. */
  commonWords: "words",
};

/** The lengths that have a file of words. */
export const wordLengths = { least: 3, most: 20 };

export function searchFilePath(name: string): string {
  return `_search/${name}.js`;
}

/** Terms that start with the same letters, this many, are in one shard. */
export const shortestPrefix = 4;

const underscore = 0x5f;
const digitZero = 0x30;
const firstLeadOfThreeBytes = 0xe0;

/**
 * The shard of the term whose UTF-8 is `bytes[start..end]`. Only the start of a term counts, so that
 * it can be found while it is still being typed.
 */
export function shardOf(bytes: Uint8Array, shards: number, start = 0, end = bytes.length): number {
  return hashOf(bytes, start, Math.min(end, start + keyLength(bytes, start, end))) % shards;
}

/** A hash of `bytes[start..end]`, with 20 bits. */
export function hashOf(bytes: Uint8Array, start = 0, end = bytes.length): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ (bytes[at] as number), 0x9e3779b1);
  return hash >>> 12;
}

function keyLength(bytes: Uint8Array, start: number, end: number): number {
  const first = bytes[start] as number;
  // An ideograph says as much as several letters.
  if (first >= firstLeadOfThreeBytes) return 3;
  // Thousands of numbers start with `0x00`, and nobody types half of one.
  if (first === digitZero) return end - start;
  // Thousands of names start with `v4l2_`, so the letter after that counts too.
  for (let at = start + 1; at < end && at <= start + shortestPrefix; at++) {
    if (bytes[at] === underscore) return Math.max(shortestPrefix, at - start + 2);
  }
  return shortestPrefix;
}

/** How much a passage's text says of a term, from 0 for nothing to `weights - 1`. */
export const weights = 8;

/**
 * Where a term is, besides in the text: among the words around the passage, such as its page's
 * folders; a part of an identifier in its title; or a word of its title. The last that holds counts.
 */
export const fields = { text: 0, context: 1, part: 2, title: 3 } as const;
export type Field = (typeof fields)[keyof typeof fields];

/** A longer title counts as having this many words. */
const longestTitle = 10;

/** A term's place in a title of `length` words or parts, as a number. A greater one is better. */
export function titleCode(field: Field, length: number): number {
  return field * longestTitle + longestTitle - Math.min(length, longestTitle);
}

/** A term in a passage. */
export interface Posting {
  readonly page: number;
  readonly passage: number;
  readonly group: Group;
  readonly weight: number;
  readonly field: Field;
  /** The number of words or parts in the title that has it. */
  readonly length: number;
}

/**
 * A term's postings are a list of numbers. An odd one moves on to a later page. An even one moves on
 * to a later passage of that page, and is followed by the rest of the posting.
 */
export const postingNumbers = {
  page: (gap: number): number => 2 * gap + 1,
  passage: (gap: number): number => 2 * gap,
  rest: (group: number, weight: number, title: number): number =>
    group + groups.length * (weight + weights * title),
};

export function decodePostings(text: string): Posting[] {
  const postings: Posting[] = [];
  const numbers = decodeNumbers(text);
  let [page, passage] = [0, 0];
  for (let at = 0; at < numbers.length; at++) {
    const step = numbers[at] as number;
    if (step % 2 === 1) {
      page += step >> 1;
      passage = 0;
      continue;
    }
    passage += step >> 1;
    const rest = numbers[++at] as number;
    const title = Math.floor(rest / groups.length / weights);
    postings.push({
      page,
      passage,
      group: groups[rest % groups.length] as Group,
      weight: Math.floor(rest / groups.length) % weights,
      field: Math.floor(title / longestTitle) as Field,
      length: longestTitle - (title % longestTitle),
    });
  }
  return postings;
}

/**
 * A number is written in base 46, lowest digit first. Its last digit comes from a second set of 46
 * characters, so numbers need no separator. JSON escapes none of the 92.
 */
const base = 46;
const digits = Array.from({ length: 94 }, (_, n) => 33 + n).filter(
  (code) => !'"\\'.includes(String.fromCharCode(code)),
);
const digitValues = new Map(digits.map((code, value) => [code, value]));

/** Writes the digits of a number at `at`, and returns where they end. */
export function writeNumber(number: number, bytes: Uint8Array, at: number): number {
  let rest = number;
  let end = at;
  for (; rest >= base; rest = Math.floor(rest / base)) bytes[end++] = digits[rest % base] as number;
  bytes[end++] = digits[base + rest] as number;
  return end;
}

/** Of a safe integer. */
const mostDigits = 10;

export function encodeNumbers(numbers: readonly number[]): string {
  const bytes = new Uint8Array(mostDigits * numbers.length);
  const end = numbers.reduce((at, number) => writeNumber(number, bytes, at), 0);
  return new TextDecoder().decode(bytes.subarray(0, end));
}

export function decodeNumbers(text: string): number[] {
  const numbers: number[] = [];
  let [number, scale] = [0, 1];
  for (let at = 0; at < text.length; at++) {
    const digit = digitValues.get(text.charCodeAt(at)) as number;
    number += (digit % base) * scale;
    scale *= base;
    if (digit < base) continue;
    numbers.push(number);
    number = 0;
    scale = 1;
  }
  return numbers;
}
