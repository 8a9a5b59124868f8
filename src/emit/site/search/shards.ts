// An index is made in two steps. Here its postings are only dealt out to their shards, which is
// quick. Sorting and encoding a shard is its maker's work, and so is shared between threads, and
// is skipped for the many shards that an edit leaves as they were.
import type { SiteFile } from "../files.js";
import {
  type Entry,
  entriesPerChunk,
  fileNames,
  type IndexName,
  type Manifest,
  searchFilePath,
  shardOf,
} from "./format.js";

/** An entry, and its terms: each followed by its weight as one digit, and a space. */
export interface Indexed {
  readonly entry: Entry;
  readonly terms: string;
}

/** In characters of terms, of which a shard's file has about half as many. */
const sizePerShard = 16_000;

export function indexFiles(label: string, index: IndexName, all: readonly Indexed[]): SiteFile[] {
  const path = (name: string): string => `${label}/${searchFilePath(name)}`;
  const data = (name: string, content: unknown): SiteFile => ({
    path: path(name),
    maker: "searchData",
    input: { name, content },
  });
  const size = all.reduce((sum, { terms }) => sum + terms.length, 0);
  // A power of two, so that the number seldom changes, and with it every shard.
  const shards = 2 ** Math.max(0, Math.round(Math.log2(size / sizePerShard)));
  const manifest: Manifest = { shards, entries: all.length };
  const chunks = Array.from({ length: Math.ceil(all.length / entriesPerChunk) }, (_, n) =>
    all.slice(n * entriesPerChunk, (n + 1) * entriesPerChunk).map(({ entry }) => entry),
  );
  return [
    data(fileNames.manifest(index), manifest),
    ...chunks.map((chunk, n) => data(fileNames.chunk(index, n), chunk)),
    ...deal(all, shards).map((hand, n): SiteFile => {
      const name = fileNames.shard(index, n);
      return { path: path(name), maker: "searchShard", input: { name, hand } };
    }),
  ];
}

const space = 32;
const longestMark = 16;

/**
 * For each shard its terms, as `Indexed` has them. `#7 ` stands before those of entry 7. They are
 * in base64, which is quicker to digest and to copy than a string with any wide character in it.
 */
function deal(all: readonly Indexed[], shards: number): string[] {
  const hands = Array.from({ length: shards }, () => new Hand());
  const longest = all.reduce((most, { terms }) => Math.max(most, terms.length), 0);
  // No character of a string takes more than three bytes.
  const bytes = Buffer.alloc(longestMark + 3 * longest);
  for (const [entry, { terms }] of all.entries()) {
    const first = bytes.write(`#${entry} `);
    const end = first + bytes.write(terms, first);
    for (let start = first, at = first; at < end; at++) {
      if (bytes[at] !== space) continue;
      const hand = hands[shardOf(bytes, shards, start, at - 1)] as Hand;
      if (hand.entry !== entry) hand.append(bytes, 0, first);
      hand.entry = entry;
      hand.append(bytes, start, at + 1);
      start = at + 1;
    }
  }
  return hands.map((hand) => hand.toBase64());
}

/** Text that grows by a few bytes at a time. Millions of small strings would cost far more. */
class Hand {
  /** Whose term it got last. */
  entry = -1;
  private bytes = new Uint8Array(2 * sizePerShard);
  private length = 0;

  append(from: Uint8Array, start: number, end: number): void {
    let { bytes, length } = this;
    if (length + end - start > bytes.length) {
      bytes = new Uint8Array(2 * (length + end - start));
      bytes.set(this.bytes);
      this.bytes = bytes;
    }
    for (let at = start; at < end; at++) bytes[length++] = from[at] as number;
    this.length = length;
  }

  toBase64(): string {
    return Buffer.from(this.bytes.buffer, 0, this.length).toString("base64");
  }
}
