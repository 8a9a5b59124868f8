// An index is made in two steps. First its postings are only split by shard, which is quick, and
// can be done for any run of entries apart from the rest. Sorting and encoding a shard is its
// renderer's work, and so is skipped for the many shards that an edit leaves as they were.
import { posix } from "node:path";
import { unicodeEscape } from "../../text/printable.js";
import type { Renderer, SiteFile } from "../layout/file.js";
import {
  type Entry,
  encodePostings,
  entriesPerChunk,
  fileNames,
  type IndexName,
  type Manifest,
  receiver,
  type Shard,
  searchFilePath,
  shardOf,
  weights,
} from "./format.js";

/**
 * The terms of one shard, each followed by its weight as one digit and a space. `#7 ` stands before
 * those of entry 7. They are bytes of UTF-8, which are joined and stored without being parsed.
 */
export type Postings = Buffer;

export type IndexFile =
  SiteFile<"searchData", { name: string; content: unknown }> | SiteFile<"searchShard", Postings>;

/** In characters of terms, of which a shard's file has about half as many. */
const sizePerShard = 16_000;

/** For terms of this length together. A power of two, so that it seldom changes. */
export function shardCount(size: number): number {
  return 2 ** Math.max(0, Math.round(Math.log2(size / sizePerShard)));
}

export function indexFiles(
  label: string,
  index: IndexName,
  entries: readonly Entry[],
  shards: readonly Postings[],
): IndexFile[] {
  const path = (name: string): string => `${label}/${searchFilePath(name)}`;
  const data = (name: string, content: unknown): IndexFile => ({
    path: path(name),
    renderer: "searchData",
    input: { name, content },
  });
  const manifest: Manifest = { shards: shards.length, entries: entries.length };
  const chunks = Array.from({ length: Math.ceil(entries.length / entriesPerChunk) }, (_, n) =>
    entries.slice(n * entriesPerChunk, (n + 1) * entriesPerChunk),
  );
  return [
    data(fileNames.manifest(index), manifest),
    ...chunks.map((chunk, n) => data(fileNames.chunk(index, n), chunk)),
    ...shards.map((input, n): IndexFile => {
      return { path: path(fileNames.shard(index, n)), renderer: "searchShard", input };
    }),
  ];
}

const space = 32;
const longestMark = 16;

/**
 * Splits the terms of a run of entries, the first of which has the number `first`. An entry's terms
 * are each followed by their weight as one digit, and a space.
 */
export function splitByShard(terms: readonly string[], first: number, shards: number): Postings[] {
  const buffers = Array.from({ length: shards }, () => new PostingsBuffer());
  const longest = terms.reduce((most, { length }) => Math.max(most, length), 0);
  // No character of a string takes more than three bytes.
  const bytes = Buffer.alloc(longestMark + 3 * longest);
  for (const [entry, own] of terms.entries()) {
    const markEnd = bytes.write(`#${first + entry} `);
    const end = markEnd + bytes.write(own, markEnd);
    for (let start = markEnd, at = markEnd; at < end; at++) {
      if (bytes[at] !== space) continue;
      const buffer = buffers[shardOf(bytes, shards, start, at - 1)] as PostingsBuffer;
      if (buffer.entry !== entry) buffer.append(bytes, 0, markEnd);
      buffer.entry = entry;
      buffer.append(bytes, start, at + 1);
      start = at + 1;
    }
  }
  return buffers.map((buffer) => buffer.postings);
}

const lineEnd = Buffer.from("\n");

/** A run's postings as one value, with a line for each shard. */
export function packRun(shards: readonly Postings[]): Buffer {
  return Buffer.concat(shards.flatMap((postings) => [postings, lineEnd]));
}

/** Each shard's postings from all the packed runs, in their order. */
export function joinRuns(runs: readonly Buffer[], shards: number): Postings[] {
  const starts = runs.map(() => 0);
  const nextLine = (run: Buffer, n: number): Buffer => {
    const line = run.subarray(starts[n], run.indexOf(lineEnd, starts[n]));
    starts[n] = (starts[n] as number) + line.length + 1;
    return line;
  };
  return Array.from({ length: shards }, () => Buffer.concat(runs.map(nextLine)));
}

/** Text that grows by a few bytes at a time. Millions of small strings would cost far more. */
class PostingsBuffer {
  /** Whose term it got last. */
  entry = -1;
  private bytes = new Uint8Array(2048);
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

  get postings(): Postings {
    return Buffer.from(this.bytes.buffer, 0, this.length);
  }
}

export const renderSearchData: Renderer<{ name: string; content: unknown }> = (input) => {
  // A script has no way to name its encoding, and a server may name the wrong one.
  const json = JSON.stringify(input.content).replace(/[\u0080-\uffff]/g, unicodeEscape);
  return `${receiver}(${JSON.stringify(input.name)},${json});\n`;
};

export const renderSearchShard: Renderer<Postings> = (input, context) => {
  const byTerm = new Map<string, number[]>();
  let first = 0;
  for (const item of input.toString().split(" ")) {
    if (item[0] === "#") first = Number(item.slice(1)) * weights;
    else if (item !== "") {
      const term = item.slice(0, -1);
      const posting = first + Number(item.at(-1));
      const postings = byTerm.get(term);
      // A name may have the same part twice.
      if (!postings) byTerm.set(term, [posting]);
      else if (postings.at(-1) !== posting) postings.push(posting);
    }
  }
  const content: Shard = Array.from(byTerm, ([term, postings]) => [term, encodePostings(postings)]);
  return renderSearchData({ name: posix.basename(context.path, ".js"), content }, context);
};
