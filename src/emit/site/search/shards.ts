import type { SiteFile } from "../files.js";
import {
  type Entry,
  encodePostings,
  entriesPerChunk,
  fileNames,
  type IndexName,
  type Manifest,
  receiver,
  searchFilePath,
  weights,
} from "./format.js";

/** In characters. A query of five words fetches about ten shards. */
const shardSize = 20_000;

/** Collects an index entry by entry, and cuts it into files. */
export class IndexBuilder {
  private readonly entries: Entry[] = [];
  private readonly postings = new Map<string, number[]>();

  addEntry(entry: Entry): void {
    this.entries.push(entry);
  }

  /** Files the latest entry under `term`. */
  addTerm(term: string, weight: number): void {
    const first = (this.entries.length - 1) * weights;
    const postings = this.postings.get(term);
    if (!postings) this.postings.set(term, [first + weight]);
    else if ((postings[postings.length - 1] as number) < first) postings.push(first + weight);
  }

  files(label: string, index: IndexName): SiteFile[] {
    const file = (name: string, content: unknown): SiteFile => ({
      path: `${label}/${searchFilePath(name)}`,
      maker: "text",
      input: `${receiver}(${JSON.stringify(name)},${asciiJson(content)});\n`,
    });
    const shards = this.shards();
    const manifest: Manifest = {
      firstTerms: shards.map((shard) => shard[0]?.[0] ?? ""),
      entries: this.entries.length,
    };
    const chunks = Array.from(
      { length: Math.ceil(this.entries.length / entriesPerChunk) },
      (_, n) => this.entries.slice(n * entriesPerChunk, (n + 1) * entriesPerChunk),
    );
    return [
      file(fileNames.manifest(index), manifest),
      ...shards.map((shard, n) => file(fileNames.shard(index, n), shard)),
      ...chunks.map((chunk, n) => file(fileNames.chunk(index, n), chunk)),
    ];
  }

  private shards(): [string, string][][] {
    const shards: [string, string][][] = [];
    let room = 0;
    for (const term of [...this.postings.keys()].sort()) {
      const postings = encodePostings(this.postings.get(term) ?? []);
      const size = term.length + postings.length + '["",""],'.length;
      if (size > room) {
        shards.push([]);
        room = shardSize;
      }
      shards.at(-1)?.push([term, postings]);
      room -= size;
    }
    return shards;
  }
}

/** A script has no way to name its encoding, and a server may name the wrong one. */
function asciiJson(value: unknown): string {
  const json = JSON.stringify(value);
  if (Buffer.byteLength(json) === json.length) return json;
  return json.replace(
    /[\u0080-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
