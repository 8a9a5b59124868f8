// The manifest and the chunks of an index, and the form that all its files share.
import { posix } from "node:path";
import { pageUrl } from "../../emit/html/urls.js";
import { languageOf } from "../../tree/languages.js";
import type { Renderer } from "../layout/file.js";
import {
  chunkSize,
  encodeNumbers,
  hashOf,
  type Manifest,
  type Origin,
  receiver,
} from "./format.js";
import type { IndexedPage } from "./page-terms.js";
import type { PagePlace } from "./static-rank.js";

export interface SearchedPage<Bytes> extends IndexedPage<Bytes>, PagePlace {
  readonly name: string;
}

/** The piece of each origin is under its position. */
export interface ChunkInput<Bytes = Buffer> {
  readonly origins: readonly Origin[];
  readonly [position: number]: Bytes;
}

/** Pages by their numbers. Some numbers have no page. */
export type Numbered<Page> = readonly (Page | undefined)[];

/** The fewer numbers are free, the more pages have to give way to a new one. */
const numbersPerPage = 1.25;

/**
 * A page gets the first free number from the hash of its name on, as in a hash table. Were pages
 * simply counted, a new one would renumber all that follow, and so change every file of the index.
 */
export function numberPages<Page extends { name: string }>(pages: readonly Page[]): Numbered<Page> {
  const length = 2 ** Math.ceil(Math.log2(numbersPerPage * Math.max(1, pages.length)));
  const numbered = Array.from<Page | undefined>({ length });
  for (const page of pages) {
    let number = hashOf(Buffer.from(page.name)) % length;
    while (numbered[number]) number = (number + 1) % length;
    numbered[number] = page;
  }
  return numbered;
}

/** A chunk begins at every so many numbers, so that a page that grows moves only its neighbours. */
const pagesPerGroup = 32;

export function chunksOf<Bytes>(pages: Numbered<SearchedPage<Bytes>>): ChunkInput<Bytes>[] {
  const chunks: { origins: Origin[]; [position: number]: Bytes }[] = [];
  let room = 0;
  for (const [page, own] of pages.entries()) {
    if (page % pagesPerGroup === 0) room = 0;
    if (!own) continue;
    const { name, trail, children, pieces } = own;
    let first = 0;
    for (const [json, size, passages] of pieces) {
      const origin = { page, first, url: pageUrl("", name), trail, ...(children && { children }) };
      const needed = size + JSON.stringify(origin).length;
      if (needed > room) {
        chunks.push({ origins: [] });
        room = chunkSize;
      }
      const chunk = chunks.at(-1) as (typeof chunks)[number];
      chunk[chunk.origins.push(origin) - 1] = json;
      room -= needed;
      first += passages;
    }
  }
  return chunks;
}

export function manifestOf(
  pages: Numbered<SearchedPage<unknown>>,
  chunks: readonly ChunkInput<unknown>[],
  shards: number,
): Manifest {
  const starts = chunks.map(({ origins }) => origins[0] as Origin);
  const ofPages = pages.map((page) => (page && languageOf(page.name)) ?? "");
  const languages = [...new Set(ofPages)];
  const sizeOf = ({ pieces }: SearchedPage<unknown>): number =>
    pieces.reduce((sum, [, , count]) => sum + count, 0);
  return {
    shards,
    sizes: encodeNumbers(pages.map((page) => (page ? sizeOf(page) : 0))),
    staticRanks: encodeNumbers(pages.map((page) => page?.staticRank ?? 0)),
    languages,
    pageLanguages: encodeNumbers(ofPages.map((language) => languages.indexOf(language))),
    chunks: encodeNumbers(
      starts.flatMap(({ page, first }, n) => [page - (starts[n - 1]?.page ?? 0), first]),
    ),
  };
}

/** The script that hands its reader `json`, which is given in parts. */
export function searchFileOf(path: string, json: readonly Buffer[]): Buffer {
  // Only a byte order mark lets a script name its encoding, and a server may name the wrong one.
  const opening = `\ufeff${receiver}(${JSON.stringify(posix.basename(path, ".js"))},`;
  return Buffer.concat([Buffer.from(opening), ...json, Buffer.from(");\n")]);
}

export const renderSearchData: Renderer<{ content: unknown }> = ({ content }, { path }) =>
  searchFileOf(path, [Buffer.from(JSON.stringify(content))]);

export const renderSearchChunk: Renderer<ChunkInput> = (input, { path }) => {
  const pieces = input.origins.flatMap((origin, n) => [
    Buffer.from(`${n > 0 ? "]," : "["}[${JSON.stringify(origin)},`),
    input[n] as Buffer,
  ]);
  return searchFileOf(path, [...pieces, Buffer.from("]]")]);
};
