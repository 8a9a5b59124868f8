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

/**
 * For each shard its terms, as `Indexed` has them. `#7 ` stands before those of entry 7. They are
 * in base64, which is quicker to digest and to copy than a string with any wide character in it.
 */
function deal(all: readonly Indexed[], shards: number): string[] {
  const hands = Array.from({ length: shards }, () => new Hand());
  // No character of a string takes more than three bytes.
  const bytes = Buffer.alloc(3 * all.reduce((most, { terms }) => Math.max(most, terms.length), 0));
  for (const [entry, { terms }] of all.entries()) {
    const length = bytes.write(terms);
    for (let start = 0, at = 0; at < length; at++) {
      if (bytes[at] !== space) continue;
      hands[shardOf(bytes, shards, start, at - 1)]?.add(entry, bytes, start, at + 1);
      start = at + 1;
    }
  }
  return hands.map((hand) => hand.toBase64());
}

/** Text that grows by a few bytes at a time. Millions of small strings would cost far more. */
class Hand {
  private bytes = new Uint8Array(1024);
  private length = 0;
  private entry = -1;

  add(entry: number, from: Uint8Array, start: number, end: number): void {
    const mark = entry === this.entry ? "" : `#${entry} `;
    let { length } = this;
    const bytes = this.withRoomFor(length + mark.length + end - start);
    for (let at = 0; at < mark.length; at++) bytes[length++] = mark.charCodeAt(at);
    for (let at = start; at < end; at++) bytes[length++] = from[at] as number;
    this.length = length;
    this.entry = entry;
  }

  toBase64(): string {
    return Buffer.from(this.bytes.buffer, 0, this.length).toString("base64");
  }

  private withRoomFor(size: number): Uint8Array {
    if (size > this.bytes.length) {
      const larger = new Uint8Array(2 * size);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    return this.bytes;
  }
}
