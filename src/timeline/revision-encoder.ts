// Turns the successive states of one part into the blocks of its revisions.
import type { Definition } from "../model/kinds.js";
import { dictionaryAfter, packText, type TimelineFile } from "../source/timeline-file.js";
import { atLine, type ListedPart, type PartContent, type RevisionListing } from "./format.js";
import { parseListing, placesIn, revisionTexts } from "./part.js";

/** The revision that an architecture had last. */
interface Latest {
  readonly revision: number;
  /** By the JSON of each of its entries, the place of that entry in the pool. */
  readonly places: ReadonlyMap<string, number>;
  /** The first line of its block. Two revisions with the same first line are equal. */
  readonly listing: string;
}

export interface EncodedRevision {
  readonly revision: number;
  /** Undefined if the part has that revision already. */
  readonly block: Buffer | undefined;
  /** The entries that the pool has gained. */
  readonly added: readonly Definition[];
}

export class RevisionEncoder {
  private revisionCount = 0;
  private poolSize = 0;
  private dictionary: Buffer | undefined;
  /** By architecture. Older entries are forgotten, so one that returns is pooled a second time. */
  private readonly latest = new Map<string, Latest>();

  /** Goes on after the revisions that `file` has of `part`. `latest` has that of each architecture. */
  static after(
    file: TimelineFile,
    part: ListedPart,
    latest: ReadonlyMap<string, number>,
  ): RevisionEncoder {
    const texts = [...revisionTexts(file, part)];
    const pool = texts.flatMap(({ added }) => added);
    const encoder = new RevisionEncoder();
    encoder.revisionCount = texts.length;
    encoder.poolSize = pool.length;
    encoder.dictionary = texts.at(-1)?.dictionary;
    for (const [arch, revision] of latest) {
      const { listing } = texts[revision - 1] ?? {};
      if (listing === undefined) continue;
      const places = placesIn(parseListing(listing, file));
      const byJson = new Map(places.map((place) => [pool[place] ?? "", place]));
      encoder.latest.set(arch, { revision, places: byJson, listing });
    }
    return encoder;
  }

  encode({ header, definitions }: PartContent, arch: string): EncodedRevision {
    const places = new Map<string, number>();
    const added: Definition[] = [];
    const addedJson: string[] = [];
    let previous = -1;
    const steps = definitions.map((definition) => {
      const json = JSON.stringify(atLine(definition, 0));
      let place = this.placeOf(json);
      if (place === undefined) {
        place = this.poolSize++;
        added.push(definition);
        addedJson.push(json);
      }
      places.set(json, place);
      const step = place - previous;
      previous = place;
      return step;
    });
    const lines = definitions.map(({ entry }) => entry.defined?.line ?? 0);
    const listing = JSON.stringify({ header, steps, lines } satisfies RevisionListing);
    const same = [...this.latest.values()].find((one) => one.listing === listing);
    const latest = same ?? { revision: ++this.revisionCount, places, listing };
    this.latest.set(arch, latest);
    const block = same ? undefined : this.pack([listing, ...addedJson].join("\n"));
    return { revision: latest.revision, block, added };
  }

  private placeOf(json: string): number | undefined {
    for (const { places } of this.latest.values()) {
      const place = places.get(json);
      if (place !== undefined) return place;
    }
    return undefined;
  }

  private pack(lines: string): Buffer {
    const text = Buffer.from(lines);
    const block = packText(text, this.dictionary);
    this.dictionary = dictionaryAfter(this.dictionary, text);
    return block;
  }
}
