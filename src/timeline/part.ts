// One part of a timeline, whose blocks are read as they are needed.
import { once } from "../collections/once.js";
import { groupBy } from "../collections/order.js";
import { EntryIndex } from "../diff/entry-index.js";
import { type Definition, type EntryLists, kinds, mapLists } from "../model/kinds.js";
import type { Header } from "../model/model.js";
import type { TimelineFile } from "../source/timeline-file.js";
import { atLine, type ListedPart, type PartContent, type RevisionBlock } from "./format.js";

export class Part {
  /** The distinct entries of the revisions that have been read so far. */
  private readonly pool: Definition[] = [];
  private readonly placesByName = new Map<string, number[]>();
  /** By place in the pool and line. The diff pairs by identity, so each is made only once. */
  private readonly located: Map<number, Definition>[] = [];
  private readonly blocks: RevisionBlock[] = [];
  private readonly revisions: Revision[] = [];
  private pooledRevisions = 0;

  constructor(
    private readonly file: TimelineFile,
    readonly listed: ListedPart,
  ) {}

  /** It needs one block, where the entries need all the earlier ones too. */
  header(revision: number): Header | undefined {
    return this.block(revision).header;
  }

  revision(number: number): Revision {
    this.poolUpTo(number);
    this.revisions[number] ??= new Revision(this, this.block(number));
    return this.revisions[number];
  }

  poolSize(): number {
    this.poolUpTo(this.listed.blocks.length);
    return this.pool.length;
  }

  /** In the pool, of the entries that have this name, and of the enums that list it. */
  placesOf(name: string): readonly number[] {
    return this.placesByName.get(name) ?? [];
  }

  pooled(place: number): Definition {
    const definition = this.pool[place];
    if (!definition) throw this.file.damage();
    return definition;
  }

  definitionAt(place: number, line: number): Definition {
    this.located[place] ??= new Map();
    const definition = this.located[place].get(line) ?? atLine(this.pooled(place), line);
    this.located[place].set(line, definition);
    return definition;
  }

  private block(revision: number): RevisionBlock {
    if (this.blocks[revision]) return this.blocks[revision];
    const block = this.file.block(this.listed.blocks[revision - 1] ?? -1) as RevisionBlock;
    if (!isRevisionBlock(block)) throw this.file.damage();
    this.blocks[revision] = block;
    return block;
  }

  private poolUpTo(revision: number): void {
    while (this.pooledRevisions < revision) {
      for (const definition of this.block(++this.pooledRevisions).added) {
        for (const name of namesOf(definition)) {
          const places = this.placesByName.get(name);
          if (places) places.push(this.pool.length);
          else this.placesByName.set(name, [this.pool.length]);
        }
        this.pool.push(definition);
      }
    }
  }
}

/** Only its outline is checked, since a look-up reads many blocks for one entry. */
function isRevisionBlock(block: Partial<RevisionBlock> | null): boolean {
  const { added, steps, lines } = block ?? {};
  const isDefinition = (one: Partial<Definition> | null): boolean =>
    Object.hasOwn(kinds, one?.kind ?? "") && typeof one?.entry?.name === "string";
  return [added, steps, lines].every(Array.isArray) && !!added?.every(isDefinition);
}

/** After this many names, an index of all the entries costs less than one for each name. */
const mostLoneNames = 16;

export class Revision {
  /** Of its entries, in the pool. */
  readonly places: readonly number[];
  private readonly byName = new Map<string, EntryIndex>();

  constructor(
    private readonly part: Part,
    private readonly block: RevisionBlock,
  ) {
    let place = -1;
    this.places = block.steps.map((step) => {
      place += step;
      return place;
    });
  }

  content(): PartContent {
    const definitions = this.places.map((_, slot) => this.definitionIn(slot));
    return { header: this.block.header, definitions };
  }

  readonly index = once(() => new EntryIndex(listsOf(this.content().definitions)));

  /** It has at least the entries of that name, and the enums that list it. */
  indexFor(name: string): EntryIndex {
    let index = this.byName.get(name);
    if (index) return index;
    if (this.byName.size === mostLoneNames) return this.index();
    const slots = this.part.placesOf(name).map((place) => this.places.indexOf(place));
    const own = [...new Set(slots)].filter((slot) => slot >= 0).sort((a, b) => a - b);
    index = new EntryIndex(listsOf(own.map((slot) => this.definitionIn(slot))));
    this.byName.set(name, index);
    return index;
  }

  private definitionIn(slot: number): Definition {
    return this.part.definitionAt(this.places[slot] ?? -1, this.block.lines[slot] ?? 0);
  }
}

/** Its own, and those of its enumerators. */
export function namesOf({ kind, entry }: Definition): string[] {
  return kind === "enum" ? [entry.name, ...entry.members.map(({ name }) => name)] : [entry.name];
}

/** Of the kinds that headers define. */
export function listsOf(definitions: readonly Definition[]): EntryLists {
  const byList = groupBy(definitions, ({ kind }): string => kinds[kind].list);
  return mapLists((list) => byList.get(list)?.map(({ entry }) => entry) ?? []);
}
