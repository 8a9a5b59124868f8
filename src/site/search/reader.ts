import {
  decodePostings,
  type Entry,
  entriesPerChunk,
  fileNames,
  type IndexName,
  type Manifest,
  type Shard,
  shardOf,
  weights,
} from "./format.js";

/** Gives the content of an index's file by its name. It should fetch each only once. */
export type Load = (name: string) => Promise<unknown>;

/** The weight of a term in each entry that has it. */
export type Matches = Map<number, number>;

/** Reads one index, fetching only the files that it needs. */
export class IndexReader {
  constructor(
    private readonly index: IndexName,
    private readonly load: Load,
  ) {}

  async size(): Promise<number> {
    return (await this.manifest()).entries;
  }

  async exact(term: string): Promise<Matches> {
    return matchesIn(await this.shardOf(term), (other) => other === term);
  }

  /** The entries with a plain word that starts so, if that is at least `shortestPrefix` long. */
  async startingWith(prefix: string): Promise<Matches> {
    return matchesIn(await this.shardOf(prefix), (term) => term.startsWith(prefix));
  }

  async entry(number: number): Promise<Entry> {
    const name = fileNames.chunk(this.index, Math.floor(number / entriesPerChunk));
    return ((await this.load(name)) as Entry[])[number % entriesPerChunk] as Entry;
  }

  private async manifest(): Promise<Manifest> {
    return (await this.load(fileNames.manifest(this.index))) as Manifest;
  }

  private async shardOf(term: string): Promise<Shard> {
    const shard = shardOf(new TextEncoder().encode(term), (await this.manifest()).shards);
    return (await this.load(fileNames.shard(this.index, shard))) as Shard;
  }
}

function matchesIn(shard: Shard, fits: (term: string) => boolean): Matches {
  const matches: Matches = new Map();
  for (const [term, postings] of shard) {
    if (!fits(term)) continue;
    for (const posting of decodePostings(postings)) {
      const entry = Math.floor(posting / weights);
      matches.set(entry, Math.max(matches.get(entry) ?? 0, posting % weights));
    }
  }
  return matches;
}
