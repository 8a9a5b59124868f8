import {
  type Chunk,
  decodeNumbers,
  fileNames,
  type Manifest,
  type Origin,
  type Passage,
  shardOf,
} from "./format.js";

/** Gives the content of an index's file by its name. It should fetch each only once. */
export type Load = (name: string) => Promise<unknown>;

/** The postings of each term, as `decodePostings` takes them. */
export type Shard = ReadonlyMap<string, string>;

export interface LoadedPassage {
  readonly origin: Origin;
  readonly passage: Passage;
  /** The passages after it that came in the same file. */
  readonly following: readonly Passage[];
}

/** Reads an index for one query, fetching only the files that it needs. */
export class IndexReader {
  /** The size of the manifest and of the files of terms and words that it has used. */
  bytes: number;
  readonly passages: number;
  private readonly sizes: readonly number[];
  private readonly staticRanks: readonly number[];
  private readonly pageLanguages: readonly number[];
  private readonly chunkStarts: (readonly [page: number, passage: number])[] = [];
  private readonly texts = new Map<string, Promise<string[]>>();
  private readonly shards = new Map<string, Promise<Shard>>();

  static async open(load: Load): Promise<IndexReader> {
    return new IndexReader((await load(fileNames.manifest)) as Manifest, load);
  }

  private constructor(
    private readonly manifest: Manifest,
    private readonly load: Load,
  ) {
    this.bytes = JSON.stringify(manifest).length;
    this.sizes = decodeNumbers(manifest.sizes);
    this.passages = this.sizes.reduce((sum, size) => sum + size, 0);
    this.staticRanks = decodeNumbers(manifest.staticRanks);
    this.pageLanguages = decodeNumbers(manifest.pageLanguages);
    const numbers = decodeNumbers(manifest.chunks);
    for (let at = 0, page = 0; at < numbers.length; at += 2) {
      page += numbers[at] as number;
      this.chunkStarts.push([page, numbers[at + 1] as number]);
    }
  }

  /** In passages. */
  sizeOf(page: number): number {
    return this.sizes[page] ?? 0;
  }

  staticRankOf(page: number): number {
    return this.staticRanks[page] ?? 0;
  }

  languageOf(page: number): string {
    return this.manifest.languages[this.pageLanguages[page] ?? 0] ?? "";
  }

  /** The shard that has this term, if any does, and the others that start as it does. */
  shardOf(term: string): Promise<Shard> {
    const name = this.shardName(term);
    const shard = this.shards.get(name) ?? this.words(name).then(inPairs);
    this.shards.set(name, shard);
    return shard;
  }

  /** Whether looking a term up would fetch nothing more. */
  hasShardOf(term: string): boolean {
    return this.shards.has(this.shardName(term));
  }

  private shardName(term: string): string {
    return fileNames.shard(shardOf(new TextEncoder().encode(term), this.manifest.shards));
  }

  /** The content of a file that is a list with spaces between. */
  words(name: string): Promise<string[]> {
    const words =
      this.texts.get(name) ??
      this.load(name).then((text) => {
        this.bytes += new TextEncoder().encode(text as string).length;
        return (text as string).split(" ");
      });
    this.texts.set(name, words);
    return words;
  }

  /** The name of the file that has a passage. */
  chunkOf(page: number, passage: number): string {
    const start = this.chunkStarts.findLast(
      ([ownPage, first]) => ownPage < page || (ownPage === page && first <= passage),
    );
    return fileNames.chunk(...(start ?? [0, 0]));
  }

  async passage(page: number, number: number): Promise<LoadedPassage> {
    const chunk = (await this.load(this.chunkOf(page, number))) as Chunk;
    const [origin, passages = []] =
      chunk.findLast(([one]) => one.page === page && one.first <= number) ?? [];
    const [passage, ...following] = passages.slice(number - (origin?.first ?? 0));
    if (!origin || !passage) throw new Error("the files of the search index are from two builds");
    return { origin, passage, following };
  }
}

function inPairs(items: readonly string[]): Shard {
  const shard = new Map<string, string>();
  for (let at = 1; at < items.length; at += 2)
    shard.set(items[at - 1] as string, items[at] as string);
  return shard;
}
