import {
  decodePostings,
  type Entry,
  entriesPerChunk,
  fileNames,
  type IndexName,
  type Manifest,
  type Shard,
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

  /** The entries with a term that starts so. For a very common start, only some of them. */
  async startingWith(prefix: string): Promise<Matches> {
    const { firstTerms } = await this.manifest();
    const next = firstTerms.find((term) => term > prefix);
    const starts = next?.startsWith(prefix) ? [prefix, next] : [prefix];
    const shards = await Promise.all(starts.map((term) => this.shardOf(term)));
    return matchesIn(shards.flat(), (term) => term.startsWith(prefix));
  }

  async entry(number: number): Promise<Entry> {
    const name = fileNames.chunk(this.index, Math.floor(number / entriesPerChunk));
    return ((await this.load(name)) as Entry[])[number % entriesPerChunk] as Entry;
  }

  private async manifest(): Promise<Manifest> {
    return (await this.load(fileNames.manifest(this.index))) as Manifest;
  }

  private async shardOf(term: string): Promise<Shard> {
    const shard = (await this.manifest()).firstTerms.findLastIndex((first) => first <= term);
    return shard < 0 ? [] : ((await this.load(fileNames.shard(this.index, shard))) as Shard);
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
