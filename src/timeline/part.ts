// One part of a timeline, whose blocks are read as they are needed.
import { once } from "../collections/once.js";
import { groupBy } from "../collections/order.js";
import { EntryIndex } from "../diff/entry-index.js";
import { type Definition, type EntryLists, kinds, mapLists } from "../model/kinds.js";
import type { Header } from "../model/model.js";
import { dictionaryAfter, type TimelineFile } from "../source/timeline-file.js";
import { atLine, type ListedPart, type PartContent, type RevisionListing } from "./format.js";

/** The block of a revision, as JSON that is not yet parsed. */
export interface RevisionText {
  readonly listing: string;
  readonly added: readonly string[];
  /** What the block of the next revision is packed with. */
  readonly dictionary: Buffer;
}

/** The blocks of a part, oldest first. Each can be unpacked only after those before it. */
export function* revisionTexts(file: TimelineFile, part: ListedPart): Generator<RevisionText> {
  let dictionary: Buffer | undefined;
  for (const block of part.blocks) {
    const text = file.blockText(block, dictionary);
    const [listing = "", ...added] = text.toString().split("\n");
    dictionary = dictionaryAfter(dictionary, text);
    yield { listing, added, dictionary };
  }
}

export class Part {
  private readonly unread: Iterator<RevisionText>;
  /** Of the revisions that have been unpacked so far. */
  private readonly listings: RevisionListing[] = [];
  /** What those revisions have added, until it is parsed and moved to the pool. */
  private readonly unpooled: (readonly string[])[] = [];
  private readonly pool: Definition[] = [];
  private readonly placesByName = new Map<string, number[]>();
  /** By place in the pool and line. The diff pairs by identity, so each is made only once. */
  private readonly located: Map<number, Definition>[] = [];
  private readonly revisions: Revision[] = [];

  constructor(
    private readonly file: TimelineFile,
    readonly listed: ListedPart,
  ) {
    this.unread = revisionTexts(file, listed);
  }

  /** This parses no entries. */
  header(revision: number): Header | undefined {
    return this.listing(revision).header;
  }

  revision(number: number): Revision {
    this.revisions[number] ??= new Revision(this, this.listing(number));
    this.fillPool();
    return this.revisions[number];
  }

  /** The distinct entries of all its revisions. */
  wholePool(): readonly Definition[] {
    this.revision(this.listed.blocks.length);
    return this.pool;
  }

  /** The places in the pool of the entries that have this name, and of the enums that list it. */
  placesOf(name: string): readonly number[] {
    return this.placesByName.get(name) ?? [];
  }

  definitionAt(place: number, line: number): Definition {
    const pooled = this.pool[place];
    if (!pooled) throw this.file.damage();
    this.located[place] ??= new Map();
    const definition = this.located[place].get(line) ?? atLine(pooled, line);
    this.located[place].set(line, definition);
    return definition;
  }

  private listing(revision: number): RevisionListing {
    while (this.listings.length < revision) {
      const next = this.unread.next();
      if (next.done) break;
      this.listings.push(parseListing(next.value.listing, this.file));
      this.unpooled.push(next.value.added);
    }
    const listing = this.listings[revision - 1];
    if (!listing) throw this.file.damage();
    return listing;
  }

  private fillPool(): void {
    const added = this.file.parse(`[${this.unpooled.flat().join()}]`) as unknown[];
    if (!added.every(isDefinition)) throw this.file.damage();
    this.unpooled.length = 0;
    for (const definition of added) {
      for (const name of namesOf(definition)) {
        const places = this.placesByName.get(name);
        if (places) places.push(this.pool.length);
        else this.placesByName.set(name, [this.pool.length]);
      }
      this.pool.push(definition);
    }
  }
}

export function parseListing(json: string, file: TimelineFile): RevisionListing {
  const listing = file.parse(json) as RevisionListing | null;
  const areIntegers = (list: unknown) => Array.isArray(list) && list.every(Number.isInteger);
  if (!listing || !areIntegers(listing.steps) || !areIntegers(listing.lines)) throw file.damage();
  if (listing.lines.length !== listing.steps.length) throw file.damage();
  return listing;
}

/** Only its shape is checked, since a look-up reads many entries to find one. See `validate.ts`. */
function isDefinition(value: unknown): value is Definition {
  const { kind, entry }: Partial<Definition> = value ?? {};
  if (!Object.hasOwn(kinds, kind ?? "") || typeof entry?.name !== "string") return false;
  return kind !== "enum" || ("members" in entry && Array.isArray(entry.members));
}

/** The place in the pool of each entry of a revision. */
export function placesIn({ steps }: RevisionListing): number[] {
  let place = -1;
  return steps.map((step) => {
    place += step;
    return place;
  });
}

/** After this many names, an index of all the entries costs less than one for each name. */
const mostSingleIndexes = 16;

export class Revision {
  private readonly places: readonly number[];
  private readonly byName = new Map<string, EntryIndex>();

  constructor(
    private readonly part: Part,
    private readonly listing: RevisionListing,
  ) {
    this.places = placesIn(listing);
  }

  content(): PartContent {
    const definitions = this.places.map((_, slot) => this.definitionIn(slot));
    return { header: this.listing.header, definitions };
  }

  readonly index = once(() => new EntryIndex(listsOf(this.content().definitions)));

  /** An index with at least the entries of that name, and the enums that list it. */
  indexFor(name: string): EntryIndex {
    let index = this.byName.get(name);
    if (index) return index;
    if (this.byName.size === mostSingleIndexes) return this.index();
    const slots = this.part.placesOf(name).map((place) => this.places.indexOf(place));
    const own = [...new Set(slots)].filter((slot) => slot >= 0).sort((a, b) => a - b);
    index = new EntryIndex(listsOf(own.map((slot) => this.definitionIn(slot))));
    this.byName.set(name, index);
    return index;
  }

  private definitionIn(slot: number): Definition {
    return this.part.definitionAt(this.places[slot] ?? -1, this.listing.lines[slot] ?? 0);
  }
}

/** Its own name, and those of its enumerators. */
export function namesOf({ kind, entry }: Definition): string[] {
  return kind === "enum" ? [entry.name, ...entry.members.map(({ name }) => name)] : [entry.name];
}

/** Sorts `definitions` into the lists of a model. Interfaces are left out. */
export function listsOf(definitions: readonly Definition[]): EntryLists {
  const byList = groupBy(definitions, ({ kind }): string => kinds[kind].list);
  return mapLists((list) => byList.get(list)?.map(({ entry }) => entry) ?? []);
}
