// The terms of an index are written in two steps. First their postings are only split by shard, which
// is quick, and can be done for any run of pages apart from the rest. Joining those of each term is
// the work of a shard's renderer, and so is skipped for the shards that an edit leaves as they were.
import { chunked } from "../../collections/chunked.js";
import type { Renderer } from "../layout/file.js";
import { searchFileOf } from "./files.js";
import { encodeNumber, postingNumbers, shardOf } from "./format.js";

/**
 * The terms of one shard, each followed by a space, its postings within one page and another space.
 * `# 7 ` stands before those of page 7. They are bytes of UTF-8, which are joined and stored without
 * being parsed.
 */
export type Postings = Buffer;

/** In bytes of `Postings`. The file that is made from them is about half as large. */
const sizePerShard = 24_000;

/** How many shards `size` bytes of terms get. It is a power of two, so that it seldom changes. */
export function shardCount(size: number): number {
  return 2 ** Math.max(0, Math.round(Math.log2(size / sizePerShard)));
}

const space = 32;

/** Splits the terms of a run of pages. `numbers` are those of the pages, in rising order. */
export function splitByShard(
  terms: readonly Buffer[],
  numbers: readonly number[],
  shards: number,
): Postings[] {
  const buffers = Array.from({ length: shards }, () => new PostingsBuffer());
  for (const [page, bytes] of terms.entries()) {
    const mark = Buffer.from(`# ${numbers[page]} `);
    for (let start = 0, at = 0; start < bytes.length; start = ++at) {
      while (bytes[at] !== space) at++;
      const buffer = buffers[shardOf(bytes, shards, start, at++)] as PostingsBuffer;
      while (bytes[at] !== space) at++;
      if (buffer.page !== page) buffer.append(mark, 0, mark.length);
      buffer.page = page;
      buffer.append(bytes, start, at + 1);
    }
  }
  return buffers.map((buffer) => buffer.postings);
}

const lineEnd = Buffer.from("\n");

/** Shards are stored and joined in groups of this many, of which an edit changes only a few. */
const shardsPerGroup = 16;

/** A run's postings as one value for each group, with a line for each shard. */
export function packGroups(shards: readonly Postings[]): Buffer[] {
  return chunked(shards, shardsPerGroup).map((group) =>
    Buffer.concat(group.flatMap((postings) => [postings, lineEnd])),
  );
}

/** Takes one group from each run, in their order, and gives the postings of each shard in it. */
export function joinRuns(runs: readonly Buffer[], shards: number): Postings[] {
  const starts = runs.map(() => 0);
  const nextLine = (run: Buffer, n: number): Buffer => {
    const line = run.subarray(starts[n], run.indexOf(lineEnd, starts[n]));
    starts[n] = (starts[n] as number) + line.length + 1;
    return line;
  };
  return Array.from({ length: Math.min(shards, shardsPerGroup) }, () =>
    Buffer.concat(runs.map(nextLine)),
  );
}

/** Text that grows by a few bytes at a time. Millions of small strings would cost far more. */
class PostingsBuffer {
  /** The page whose term it got last. */
  page = -1;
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

export const renderSearchShard: Renderer<Postings> = (input, { path }) => {
  const byTerm = new Map<string, { page: number; text: string }>();
  // Read as Latin-1, each byte stays one character, which V8 handles faster than decoded text.
  const items = input.toString("latin1").split(" ");
  let page = 0;
  for (let at = 0; at + 1 < items.length; at += 2) {
    const term = items[at] as string;
    const postings = items[at + 1] as string;
    if (term === "#") {
      page = Number(postings);
      continue;
    }
    let own = byTerm.get(term);
    if (!own) {
      own = { page: 0, text: `${term} ` };
      byTerm.set(term, own);
    }
    own.text += encodeNumber(postingNumbers.page(page - own.page)) + postings;
    own.page = page;
  }
  const content = Array.from(byTerm.values(), ({ text }) => text).join(" ");
  // Neither terms nor postings have a character that JSON escapes.
  return searchFileOf(path, [Buffer.from(`"${content}"`, "latin1")]);
};
