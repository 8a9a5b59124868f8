// The files of a search index, which the build writes and the browser reads.
//
// A release has two indexes of one shape. In `names` an entry is a symbol or a title, and in `text`
// a whole page. An index is its terms, spread over shards by a hash, and its
// entries, cut into chunks. A query fetches the shard of each of its words and the chunks of the
// best few results, so what it costs hardly grows with the site. The files are scripts, because a
// page opened from file:// may load a script and may not fetch.

export type IndexName = "names" | "text";

/** How many of each there are. */
export interface Manifest {
  readonly shards: number;
  readonly entries: number;
}

/** Terms, each with its postings as `encodePostings` writes them. */
export type Shard = readonly (readonly [term: string, postings: string])[];

/** `url` counts from the top of the release. */
export type Entry = readonly [title: string, url: string, kind: string, detail: string];

export const entriesPerChunk = 128;

/** The function that each file calls with its own name and its content. */
export const receiver = "kerndocSearchData";

export const fileNames = {
  manifest: (index: IndexName): string => index,
  shard: (index: IndexName, shard: number): string => `${index}-terms-${shard}`,
  chunk: (index: IndexName, chunk: number): string => `${index}-entries-${chunk}`,
};

export function searchFilePath(name: string): string {
  return `_search/${name}.js`;
}

/** The plain words that start with the same bytes, this many, are in one shard. So is an ideograph. */
export const shortestPrefix = 3;

const [underscore, equalsSign] = [0x5f, 0x3d];

/**
 * The shard of the term whose UTF-8 is `bytes[start..end]`. A plain word goes by its start, so that
 * it can be found while it is typed. Identifiers and whole names go by all their letters, or the
 * thousands that start with `v4l2_` would be in one shard.
 */
export function shardOf(bytes: Uint8Array, shards: number, start = 0, end = bytes.length): number {
  let isPlain = bytes[start] !== equalsSign;
  let hash = 0;
  let prefixHash = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at] as number;
    hash = Math.imul(hash ^ byte, 0x9e3779b1);
    if (at < start + shortestPrefix) prefixHash = hash;
    if (byte === underscore) isPlain = false;
  }
  return ((isPlain ? prefixHash : hash) >>> 12) % shards;
}

/** How much a term says of an entry, from 0 to `weights - 1`. */
export const weights = 8;

/** 46 digits that a number goes on after, then 46 that end it. JSON escapes none of them. */
const base = 46;
const digits = Array.from({ length: 95 }, (_, code) => String.fromCharCode(32 + code))
  .filter((digit) => !'"\\<'.includes(digit))
  .join("");

/** A posting is `entry * weights + weight`. They ascend, so only their differences are written. */
export function encodePostings(postings: readonly number[]): string {
  let text = "";
  let last = 0;
  for (const posting of postings) {
    let gap = posting - last;
    for (; gap >= base; gap = Math.floor(gap / base)) text += digits[gap % base];
    text += digits[base + gap];
    last = posting;
  }
  return text;
}

export function decodePostings(text: string): number[] {
  const postings: number[] = [];
  let posting = 0;
  let scale = 1;
  for (const character of text) {
    const digit = digits.indexOf(character);
    posting += (digit % base) * scale;
    scale = digit < base ? scale * base : 1;
    if (digit >= base) postings.push(posting);
  }
  return postings;
}
