// The terms of an index are written in two steps. First their postings are only split by shard, which
// is quick, and can be done for any run of pages apart from the rest. Joining those of each term is
// the work of a shard's renderer, and so is skipped for the shards that an edit leaves as they were.

import { copyBytes } from "../../collections/bytes.js";
import type { Renderer } from "../layout/file.js";
import { searchFileOf } from "./files.js";
import { postingNumbers, shardOf, writeNumber } from "./format.js";
import { Vocabulary } from "./vocabulary.js";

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

const [space, pageMark, digitZero] = [0x20, 0x23, 0x30];
const lineEnd = 0x0a;
const quote = Buffer.from('"');

/** Shards are stored and joined in groups of this many, of which an edit changes only a few. */
const shardsPerGroup = 16;

/**
 * Splits the terms of a run of pages, whose `numbers` rise. It gives one value for each group, with
 * a line for each shard. This is a counting sort: the first pass measures, and the second copies.
 */
export function splitByShard(
  terms: readonly Buffer[],
  numbers: readonly number[],
  shards: number,
): Buffer[] {
  const marks = numbers.map((number) => Buffer.from(`# ${number} `));
  const lastPages = new Int32Array(shards).fill(-1);
  const sizes = new Int32Array(shards);
  // For each page: the shard of each of its terms, and where that term's postings end.
  const located = terms.map((bytes, page) => {
    const found: number[] = [];
    for (let start = 0, at = 0; start < bytes.length; start = at) {
      at = nextSpace(bytes, start);
      const shard = shardOf(bytes, shards, start, at);
      at = nextSpace(bytes, at + 1) + 1;
      const mark = lastPages[shard] === page ? 0 : (marks[page] as Buffer).length;
      sizes[shard] = (sizes[shard] as number) + mark + at - start;
      lastPages[shard] = page;
      found.push(shard, at);
    }
    return found;
  });

  const starts = [0];
  for (const size of sizes) starts.push((starts.at(-1) as number) + size + 1);
  const all = Buffer.alloc(starts.at(-1) as number, lineEnd);
  const ends = Int32Array.from(starts);
  lastPages.fill(-1);
  for (const [page, found] of located.entries()) {
    const [bytes, mark] = [terms[page] as Buffer, marks[page] as Buffer];
    for (let n = 0, start = 0; n < found.length; start = found[n + 1] as number, n += 2) {
      const shard = found[n] as number;
      let end = ends[shard] as number;
      if (lastPages[shard] !== page) end = copyBytes(mark, 0, mark.length, all, end);
      lastPages[shard] = page;
      ends[shard] = copyBytes(bytes, start, found[n + 1] as number, all, end);
    }
  }
  return Array.from({ length: Math.ceil(shards / shardsPerGroup) }, (_, group) =>
    all.subarray(starts[group * shardsPerGroup], starts[(group + 1) * shardsPerGroup]),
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

/** It numbers the terms of one shard at a time. */
const vocabulary = new Vocabulary();

export const renderSearchShard: Renderer<Postings> = (input, { path }) => {
  const byTerm = pagesByTerm(input);
  // A term's postings on one page take at least five bytes, and the gap to that page adds at most five.
  const content = Buffer.allocUnsafe(2 * input.length);
  let end = 0;
  for (const [term, pages] of byTerm.entries()) {
    if (term > 0) content[end++] = space;
    end = vocabulary.write(term, content, end);
    content[end++] = space;
    for (let n = 0, before = 0; n < pages.length; before = pages[n] as number, n += 3) {
      end = writeNumber(postingNumbers.page((pages[n] as number) - before), content, end);
      end = copyBytes(input, pages[n + 1] as number, pages[n + 2] as number, content, end);
    }
  }
  // Neither terms nor postings have a character that JSON escapes.
  return searchFileOf(path, [quote, content.subarray(0, end), quote]);
};

/** Under each term's number, its pages. Each is followed by where its postings begin and end. */
function pagesByTerm(input: Postings): number[][] {
  vocabulary.clear();
  const byTerm: number[][] = [];
  for (let start = 0, end = 0, page = 0; start < input.length; start = end + 1) {
    const gap = nextSpace(input, start);
    end = nextSpace(input, gap + 1);
    if (input[start] === pageMark) {
      page = 0;
      for (let at = gap + 1; at < end; at++) page = 10 * page + (input[at] as number) - digitZero;
      continue;
    }
    const term = vocabulary.numberAt(input, start, gap);
    if (term === byTerm.length) byTerm.push([page, gap + 1, end]);
    else (byTerm[term] as number[]).push(page, gap + 1, end);
  }
  return byTerm;
}

/** Over a few bytes, a loop is far faster than `Buffer.indexOf`. */
function nextSpace(bytes: Buffer, start: number): number {
  let at = start;
  while (bytes[at] !== space) at++;
  return at;
}
