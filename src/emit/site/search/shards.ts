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

/** For each shard its terms, as `Indexed` has them. `#7 ` stands before those of entry 7. */
function deal(all: readonly Indexed[], shards: number): string[] {
  const hands = Array.from({ length: shards }, () => new Hand());
  for (const [entry, { terms }] of all.entries()) {
    for (let start = 0; start < terms.length; ) {
      const end = terms.indexOf(" ", start) + 1;
      hands[shardOf(terms, shards, start, end - 2)]?.add(entry, terms, start, end);
      start = end;
    }
  }
  return hands.map(String);
}

/** Text that grows by a few characters at a time. Millions of small strings would cost far more. */
class Hand {
  private units = new Uint16Array(1024);
  private length = 0;
  private entry = -1;

  add(entry: number, text: string, start: number, end: number): void {
    if (entry !== this.entry) {
      const mark = `#${entry} `;
      this.append(mark, 0, mark.length);
      this.entry = entry;
    }
    this.append(text, start, end);
  }

  toString(): string {
    return Buffer.from(this.units.buffer, 0, this.length * 2).toString("utf16le");
  }

  private append(text: string, start: number, end: number): void {
    if (this.length + end - start > this.units.length) {
      const larger = new Uint16Array(2 * (this.length + end - start));
      larger.set(this.units);
      this.units = larger;
    }
    for (let at = start; at < end; at++) this.units[this.length++] = text.charCodeAt(at);
  }
}
