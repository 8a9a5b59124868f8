// Makes a timeline, one release after another. A revision is packed as soon as it is met, so memory
// holds only the packed blocks and each part's latest entries, which tell what is new in the next.

import { compareHeaderNames } from "../model/order.js";
import { packJson, packTimeline } from "../source/timeline-file.js";
import type {
  IdsBlock,
  ListedModel,
  ListedPart,
  ListedRelease,
  ModelInParts,
  PartContent,
  PartName,
  TimelineDirectory,
} from "./format.js";
import { IndexWriter } from "./index-writer.js";
import type { Timeline } from "./reader.js";
import { RevisionEncoder } from "./revision-encoder.js";

interface GrowingPart extends ListedPart {
  readonly number: number;
  readonly blocks: number[];
  readonly partial: number[];
  /** For each revision, the ids that its content has come with. */
  readonly ids: string[][];
  /** Made only when it is needed, since that reads all of the part's blocks in the base. */
  encoder?: RevisionEncoder;
}

export class TimelineWriter {
  readonly releases: ListedRelease[] = [];
  private readonly parts = new Map<string, GrowingPart>();
  private readonly blocks: Buffer[] = [];
  private readonly index: IndexWriter;

  /** It starts with all that `base` has, whose blocks are copied as they are. */
  constructor(private readonly base?: Timeline) {
    this.index = new IndexWriter(base);
    if (!base) return;
    const { file, directory } = base;
    file.checkBlocks();
    this.releases.push(...directory.releases);
    for (const [number, part] of directory.parts.entries()) {
      this.parts.set(keyOf(part), {
        ...part,
        number,
        blocks: part.blocks.map((block) => this.blocks.push(file.packedBlock(block)) - 1),
        partial: [...part.partial],
        ids: part.blocks.map((_, n) => [...base.idsOf(number, n + 1)]),
      });
    }
  }

  add(release: Omit<ListedRelease, "models">, models: readonly ModelInParts[]): void {
    this.releases.push({ ...release, models: models.map((model) => this.addModel(model)) });
  }

  /** The file, with the releases as `releases` has them now. */
  finish(): Buffer {
    const blocks = [...this.blocks];
    const append = (block: Buffer): number => blocks.push(block) - 1;
    const parts = [...this.parts.values()];
    const inModelOrder = (a: number, b: number): number =>
      compareHeaderNames(parts[a]?.header ?? null, parts[b]?.header ?? null);
    const directory: TimelineDirectory = {
      releases: this.releases,
      parts: parts.map(({ header, interfaces, blocks, partial }) => ({
        header,
        interfaces,
        blocks,
        partial,
      })),
      index: this.index.blocks(inModelOrder).map(([firstKey, block]) => [firstKey, append(block)]),
      ids: append(packJson(parts.map(({ ids }) => ids) satisfies IdsBlock)),
    };
    return packTimeline(directory, blocks);
  }

  private addModel({ parts, ...head }: ModelInParts): ListedModel {
    const revisions: number[] = [];
    for (const given of parts) {
      const part = this.partNamed(given);
      const isGiven = (id: string): boolean => given.ids.includes(id);
      const revision =
        part.ids.findLastIndex((ids) => ids.some(isGiven)) + 1 ||
        this.revisionOf(part, given.load(), head.arch);
      const ids = part.ids[revision - 1] as string[];
      ids.push(...given.ids.filter((id) => !ids.includes(id)));
      revisions[part.number] = revision;
    }
    return { ...head, revisions: Array.from(revisions, (revision) => revision ?? 0) };
  }

  private partNamed({ header, interfaces }: PartName): GrowingPart {
    const key = keyOf({ header, interfaces });
    let part = this.parts.get(key);
    if (!part) {
      part = { header, interfaces, number: this.parts.size, blocks: [], partial: [], ids: [] };
      this.parts.set(key, part);
    }
    return part;
  }

  /** The revision with this content. A new one is written unless one of the latest has it. */
  private revisionOf(part: GrowingPart, content: PartContent, arch: string): number {
    part.encoder ??= this.encoderOf(part);
    const { revision, block, added } = part.encoder.encode(content, arch);
    if (!block) return revision;
    part.blocks.push(this.blocks.push(block) - 1);
    part.ids.push([]);
    if (content.header?.partial) part.partial.push(revision);
    this.index.add(part.number, added);
    return revision;
  }

  private encoderOf({ number }: GrowingPart): RevisionEncoder {
    const { base } = this;
    const listed = base?.directory.parts[number];
    if (!listed) return new RevisionEncoder();
    const models = base.directory.releases.at(-1)?.models ?? [];
    const latest = models.map(({ arch, revisions }) => [arch, revisions[number] ?? 0] as const);
    return RevisionEncoder.after(base.file, listed, new Map(latest));
  }
}

function keyOf({ header, interfaces }: PartName): string {
  return header === null ? (interfaces ?? "") : `<${header}>`;
}
