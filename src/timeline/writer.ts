// Makes a timeline, one release after another. A revision is packed as soon as it is met, and of
// the entries only those of the latest revisions are kept, to tell which of the next are new.
import { createHash } from "node:crypto";
import { compareText } from "../collections/order.js";
import { ioctlType, requestsIn } from "../history/series.js";
import { noFacts } from "../model/headers/facts.js";
import type { Definition } from "../model/kinds.js";
import { compareHeaderNames } from "../model/order.js";
import { outlinesOf } from "../model/outline.js";
import { packBlock, packTimeline } from "../source/timeline-file.js";
import {
  atLine,
  type IndexBlock,
  keyPrefixes,
  type ListedModel,
  type ListedPart,
  type ListedRelease,
  type ModelInParts,
  type PartContent,
  type PartName,
  type RevisionBlock,
  type TimelineDirectory,
} from "./format.js";
import { listsOf, namesOf, type Part } from "./part.js";
import type { Timeline } from "./reader.js";

const keysPerBlock = 512;

/** By the JSON of an entry, its place in the pool of its part. */
type Places = ReadonlyMap<string, number>;

interface GrowingPart extends ListedPart {
  readonly number: number;
  readonly blocks: number[];
  readonly partial: number[];
  /** Of each revision's content. */
  readonly digests: string[];
  /** Both are found only when the part gains a revision, since that reads its old blocks. */
  poolSize?: number;
  /** By architecture, the entries of the revision that was last written for it. */
  latest?: Map<string, Places>;
}

export class TimelineWriter {
  readonly releases: ListedRelease[] = [];
  private readonly parts = new Map<string, GrowingPart>();
  private readonly blocks: Buffer[] = [];
  private readonly index = new Map<string, number[]>();
  /** By the id that a part came with, the revision that it became. */
  private readonly revisionsById = new Map<string, number>();

  /** It starts with all that `base` has, whose blocks are copied as they are. */
  constructor(private readonly base?: Timeline) {
    if (!base) return;
    const { file, directory } = base;
    file.checkBlocks();
    const digests = file.block(directory.digests) as string[][];
    this.releases.push(...directory.releases);
    for (const [number, part] of directory.parts.entries()) {
      this.parts.set(keyOf(part), {
        ...part,
        number,
        blocks: part.blocks.map((block) => this.blocks.push(file.packedBlock(block)) - 1),
        partial: [...part.partial],
        digests: digests[number] ?? [],
      });
    }
    for (const at of directory.index.keys()) {
      for (const [key, ...parts] of base.indexBlock(at)) this.index.set(key, parts);
    }
  }

  add(release: Omit<ListedRelease, "models">, models: readonly ModelInParts[]): void {
    this.releases.push({ ...release, models: models.map((model) => this.addModel(model)) });
  }

  /** The file, with the releases as `releases` has them now. */
  finish(): Buffer {
    const blocks = [...this.blocks];
    const append = (value: unknown): number => blocks.push(packBlock(value)) - 1;
    const parts = [...this.parts.values()];
    const inModelOrder = (a: number, b: number): number =>
      compareHeaderNames(parts[a]?.header ?? null, parts[b]?.header ?? null);
    const rows: IndexBlock = [...this.index]
      .sort(([a], [b]) => compareText(a, b))
      .map(([key, numbers]) => [key, ...numbers.sort(inModelOrder)]);
    const directory: TimelineDirectory = {
      releases: this.releases,
      parts: parts.map(({ header, interfaces, blocks, partial }) => ({
        header,
        interfaces,
        blocks,
        partial,
      })),
      index: rows.flatMap(([key], at) =>
        at % keysPerBlock === 0 ? [[key, append(rows.slice(at, at + keysPerBlock))] as const] : [],
      ),
      digests: append(parts.map(({ digests }) => digests)),
    };
    return packTimeline(directory, blocks);
  }

  private addModel({ parts, ...head }: ModelInParts): ListedModel {
    const revisions: number[] = [];
    for (const { id, load, ...name } of parts) {
      const part = this.partNamed(name);
      const known = id === undefined ? undefined : this.revisionsById.get(id);
      const revision = known ?? this.revisionOf(part, load(), head.arch);
      if (id !== undefined) this.revisionsById.set(id, revision);
      revisions[part.number] = revision;
    }
    return { ...head, revisions: Array.from(revisions, (revision) => revision ?? 0) };
  }

  private partNamed(name: PartName): GrowingPart {
    const { size: number } = this.parts;
    const part = this.parts.get(keyOf(name)) ?? {
      ...name,
      number,
      blocks: [],
      partial: [],
      digests: [],
    };
    this.parts.set(keyOf(name), part);
    return part;
  }

  /** The revision with this content, which is written if the part has none. */
  private revisionOf(part: GrowingPart, content: PartContent, arch: string): number {
    const digest = createHash("sha1").update(JSON.stringify(content)).digest("base64url");
    const known = part.digests.indexOf(digest);
    if (known >= 0) return known + 1;
    const block = this.blockOf(part, content, arch);
    this.addToIndex(part, block.added);
    part.blocks.push(this.blocks.push(packBlock(block)) - 1);
    const revision = part.digests.push(digest);
    if (content.header?.partial) part.partial.push(revision);
    return revision;
  }

  private blockOf(part: GrowingPart, content: PartContent, arch: string): RevisionBlock {
    const old =
      part.number < (this.base?.directory.parts.length ?? 0)
        ? this.base?.part(part.number)
        : undefined;
    part.latest ??= old ? this.latestIn(old, part.number) : new Map();
    part.poolSize ??= old?.poolSize() ?? 0;
    const earlier = [...part.latest.values()];
    const places = new Map<string, number>();
    const added: Definition[] = [];
    const steps: number[] = [];
    let previous = -1;
    for (const located of content.definitions) {
      const definition = atLine(located, 0);
      const json = JSON.stringify(definition);
      const known = earlier.find((one) => one.has(json))?.get(json);
      const place = known ?? part.poolSize + added.push(definition) - 1;
      places.set(json, place);
      steps.push(place - previous);
      previous = place;
    }
    part.poolSize += added.length;
    part.latest.set(arch, places);
    const lines = content.definitions.map(({ entry }) => entry.defined?.line ?? 0);
    return { header: content.header, added, steps, lines };
  }

  /** What `latest` would be had the base been written by this writer. */
  private latestIn(part: Part, number: number): Map<string, Places> {
    const models = this.base?.directory.releases.at(-1)?.models ?? [];
    return new Map(
      models.map(({ arch, revisions }) => {
        const revision = revisions[number];
        const places = revision ? part.revision(revision).places : [];
        return [arch, new Map(places.map((place) => [JSON.stringify(part.pooled(place)), place]))];
      }),
    );
  }

  private addToIndex({ number }: GrowingPart, definitions: readonly Definition[]): void {
    const lists = listsOf(definitions);
    const uses = outlinesOf({ ...noFacts(), ...lists }).flatMap((outline) => outline.uses);
    const types = requestsIn(lists).flatMap((request) => ioctlType(request) ?? []);
    for (const key of [
      ...definitions.flatMap(namesOf).map((name) => keyPrefixes.defines + name),
      ...uses.map((name) => keyPrefixes.uses + name),
      ...types.map((type) => keyPrefixes.ioctlType + type),
    ]) {
      const parts = this.index.get(key) ?? [];
      if (!parts.includes(number)) this.index.set(key, [...parts, number]);
    }
  }
}

function keyOf({ header, interfaces }: PartName): string {
  return JSON.stringify([header, interfaces]);
}
