// The releases of a timeline. A look-up goes through the index to the parts that have its name, and
// no other block is read.
import { once } from "../collections/once.js";
import { weakMemo } from "../collections/weak-memo.js";
import { Api, type Parts } from "../diff/api.js";
import { requestsIn, type SeriesRelease } from "../history/series.js";
import { wholeModel } from "../model/assemble.js";
import { entriesOf, entryKinds, isInterfaceKind, kinds, mapLists } from "../model/kinds.js";
import type { Entry, EntryKind, Model } from "../model/model.js";
import { compareHeaderNames } from "../model/order.js";
import type { TimelineFile } from "../source/timeline-file.js";
import {
  type IdsBlock,
  type IndexBlock,
  keyPrefixes,
  type ListedModel,
  type ListedRelease,
  type ModelInParts,
  type TimelineDirectory,
} from "./format.js";
import { Part, type Revision } from "./part.js";

/** All the releases of a file get the same object, so that they share what has been read. */
export const timelineOf = weakMemo((file: TimelineFile): Timeline => new Timeline(file));

export class Timeline {
  readonly directory: TimelineDirectory;
  private readonly parts: Part[] = [];
  private readonly index: Map<string, IndexBlock[number]>[] = [];

  constructor(readonly file: TimelineFile) {
    const directory: Partial<TimelineDirectory> = file.directory as object;
    const { releases = [], parts, index, ids } = directory;
    const hasKinds = ({ models }: ListedRelease): boolean =>
      Array.isArray(models) && models.every((model) => Array.isArray(model?.kinds));
    const isComplete = [parts, index].every(Array.isArray) && Number.isInteger(ids);
    if (!isComplete || !releases.every(hasKinds)) throw file.damage();
    this.directory = directory as TimelineDirectory;
    this.checkNotNewer();
    const models = releases.flatMap((release) => release.models);
    if (!models.every(({ revisions }) => Array.isArray(revisions))) throw file.damage();
  }

  /** Skipping what a later kerndoc saved would lose it, in a diff or in the next timeline. */
  private checkNotNewer(): void {
    const { schema = 1, releases } = this.directory;
    const listed = releases.flatMap(({ models }) => models.flatMap((model) => model.kinds));
    const kind = listed.find((one) => !entryKinds.includes(one));
    if (schema === 1 && kind === undefined) return;
    const what =
      kind === undefined ? `models of schema ${schema}` : `entries of the kind "${kind}"`;
    throw this.file.tooNew(`${what}, which this kerndoc does not know`);
  }

  /** The architectures of the release at `position`. */
  archesAt(position: number): string[] {
    return this.directory.releases[position]?.models.map(({ arch }) => arch) ?? [];
  }

  release(position: number, arch: string, label: string): TimelineRelease {
    const listed = this.directory.releases[position]?.models.find((one) => one.arch === arch);
    if (listed) return new TimelineRelease(this, listed, label);
    const saved = this.archesAt(position).join(", ");
    throw this.file.refusal(`this timeline was saved for ${saved}, and knows nothing of ${arch}`);
  }

  part(number: number): Part {
    const listed = this.directory.parts[number];
    if (!listed) throw this.file.damage();
    this.parts[number] ??= new Part(this.file, listed);
    return this.parts[number];
  }

  /** For each header, the number of its part. They are in the order that a model has them. */
  readonly headerParts = once(() => {
    const named = this.directory.parts.flatMap(({ header, interfaces }, number) =>
      interfaces ? [] : [[header, number] as const],
    );
    return new Map(named.sort(([a], [b]) => compareHeaderNames(a, b)));
  });

  /** The numbers of the parts whose header was read only in part in some release. */
  readonly partialParts = once(() =>
    [...this.headerParts().values()].filter((number) => this.directory.parts[number]?.partial[0]),
  );

  /** The numbers of the parts that have `key` in any release, in the order of a model. */
  partsWith(key: string): number[] {
    const at = this.indexBlockOf(key);
    if (at < 0) return [];
    this.index[at] ??= new Map(this.indexBlock(at).map((row) => [row[0], row]));
    const [, ...parts] = this.index[at].get(key) ?? [key];
    return parts;
  }

  /** Which block of the index would have `key`. It is -1 for a key before them all. */
  indexBlockOf(key: string): number {
    return this.directory.index.findLastIndex(([firstKey]) => firstKey <= key);
  }

  indexBlock(at: number): IndexBlock {
    const rows = this.file.block(this.directory.index[at]?.[1] ?? -1);
    if (!Array.isArray(rows) || !rows.every((row) => typeof row?.[0] === "string")) {
      throw this.file.damage();
    }
    return rows;
  }

  /** The ids that a revision was written with: see `PartToWrite`. */
  idsOf(part: number, revision: number): readonly string[] {
    const ids = this.ids()?.[part]?.[revision - 1];
    if (!Array.isArray(ids)) throw this.file.damage();
    return ids;
  }

  private readonly ids = once(() => this.file.block(this.directory.ids) as IdsBlock | null);

  readonly names = once(() =>
    this.directory.index
      .flatMap((_, at) => this.indexBlock(at))
      .flatMap(([key]) => (key.startsWith(keyPrefixes.defines) ? key.slice(1) : [])),
  );
}

export class TimelineRelease implements SeriesRelease {
  readonly api: Api;

  constructor(
    private readonly timeline: Timeline,
    private readonly listed: ListedModel,
    label: string,
  ) {
    this.api = new Api(this.modelOnDemand(label), this.lookUps());
  }

  /** The same release, for a series in which it goes by another label. */
  labelled(label: string): TimelineRelease {
    return label === this.api.model.label
      ? this
      : new TimelineRelease(this.timeline, this.listed, label);
  }

  model(): Model {
    const { model } = this.api;
    const { label, arch, byteOrder, basis, headers } = model;
    const all = { header: undefined, ...mapLists((list) => model[list] ?? []) };
    const interfaces = this.listed.kinds
      .filter(isInterfaceKind)
      .map((kind) => [kinds[kind].list, entriesOf(model, kind)]);
    const whole = wholeModel(
      { label, arch, byteOrder, basis },
      [all],
      Object.fromEntries(interfaces),
    );
    // A model that was saved before a kind existed has no list of it, and must not gain an empty one.
    for (const kind of entryKinds) if (!this.has(kind)) delete whole[kinds[kind].list];
    return { ...whole, headers };
  }

  names(): readonly string[] {
    return this.timeline.names();
  }

  requests(type: number): ReturnType<SeriesRelease["requests"]> {
    const revisions = this.revisionsWith(keyPrefixes.ioctlType + type);
    return revisions.flatMap((revision) => requestsIn(revision.index().lists));
  }

  /** The release as the writer of another timeline takes it. */
  inParts(): ModelInParts {
    const { revisions, ...head } = this.listed;
    const parts = revisions.flatMap((revision, number) => {
      if (revision === 0) return [];
      const part = this.timeline.part(number);
      const ids = this.timeline.idsOf(number, revision);
      const { header, interfaces } = part.listed;
      return { header, interfaces, ids, load: () => part.revision(revision).content() };
    });
    return { ...head, parts };
  }

  private has(kind: EntryKind): boolean {
    return this.listed.kinds.includes(kind);
  }

  private revisionsOf(parts: Iterable<number>): Revision[] {
    return [...parts].flatMap((number) => {
      const revision = this.listed.revisions[number];
      return revision ? this.timeline.part(number).revision(revision) : [];
    });
  }

  private revisionsWith(key: string): Revision[] {
    return this.revisionsOf(this.timeline.partsWith(key));
  }

  private headerOf(part: number | undefined) {
    const revision = part !== undefined && this.listed.revisions[part];
    return revision ? this.timeline.part(part).header(revision) : undefined;
  }

  private lookUps(): Parts {
    const { timeline, listed } = this;
    const isPartial = (part: number): boolean =>
      timeline.part(part).listed.partial.includes(listed.revisions[part] ?? 0);
    const partsOf = (header: string | null): number[] => {
      const part = timeline.headerParts().get(header);
      return part === undefined ? [] : [part];
    };
    const indexes = (revisions: Revision[]) => revisions.map((one) => one.index());
    return {
      defining: (name) =>
        this.revisionsWith(keyPrefixes.defines + name).map((one) => one.indexFor(name)),
      using: (name) => indexes(this.revisionsWith(keyPrefixes.uses + name)),
      holding: (header) => indexes(this.revisionsOf(partsOf(header))),
      isByHeader: true,
      mayDefine: (kind, name) =>
        timeline
          .partsWith(keyPrefixes.defines + name)
          .some((part) => timeline.part(part).listed.interfaces === kind),
      headers: {
        named: (name) => this.headerOf(partsOf(name)[0]),
        partial: once(() =>
          timeline
            .partialParts()
            .filter(isPartial)
            .flatMap((part) => this.headerOf(part) ?? []),
        ),
      },
    };
  }

  /** A model, without `usedBy`, that loads each list when it is first read. */
  private modelOnDemand(label: string): Model {
    const { arch, byteOrder, basis } = this.listed;
    const model = { schema: 1, label, arch, byteOrder, basis };
    const define = (list: keyof Model, load: () => unknown) =>
      Object.defineProperty(model, list, { get: once(load), enumerable: true });
    const ofHeaders = (): number[] => [...this.timeline.headerParts().values()];
    define("headers", () => ofHeaders().flatMap((part) => this.headerOf(part) ?? []));
    for (const kind of entryKinds.filter((one) => this.has(one))) {
      define(kinds[kind].list, (): Entry[] => {
        if (!isInterfaceKind(kind)) {
          return this.revisionsOf(ofHeaders()).flatMap((one): Entry[] =>
            entriesOf(one.index().lists, kind),
          );
        }
        const part = this.timeline.directory.parts.findIndex((one) => one.interfaces === kind);
        return this.revisionsOf([part]).flatMap((one) =>
          one.content().definitions.map(({ entry }) => entry),
        );
      });
    }
    return model as Model;
  }
}
