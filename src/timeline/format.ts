// What the directory and the blocks of a timeline hold. docs/timeline-format.md explains it.
//
// A model is cut into parts: one for each header, and one for each kind of interface. Each distinct
// state of a part is a revision, which releases and architectures share. A revision is one block,
// with only the entries that earlier revisions lack. So a block never changes once it is written.
import type { ModelHead } from "../model/assemble.js";
import type { Definition } from "../model/kinds.js";
import type { EntryKind, Header, InterfaceKind } from "../model/model.js";

export interface TimelineDirectory {
  /** The schema of the models. It is 1 where this is absent. */
  readonly schema?: number;
  readonly releases: readonly ListedRelease[];
  readonly parts: readonly ListedPart[];
  /** Each block of the index, with its first key. */
  readonly index: readonly (readonly [firstKey: string, block: number])[];
  /** The number of the `IdsBlock`. */
  readonly ids: number;
}

export interface ListedRelease {
  readonly label: string;
  /** The id of the git tree that it was read from, if it was. */
  readonly tree?: string | undefined;
  /** One for each architecture. */
  readonly models: readonly ListedModel[];
}

export interface ListedModel extends Omit<ModelHead, "label"> {
  /** The kinds that it has a list of. Any other is unknown. */
  readonly kinds: readonly EntryKind[];
  /** The revision of each part, counted from 1. The model lacks a part that has 0 or no number. */
  readonly revisions: readonly number[];
}

export interface PartName {
  /** Null for what is known from tables alone, and for interfaces. */
  readonly header: string | null;
  readonly interfaces?: InterfaceKind | undefined;
}

export interface ListedPart extends PartName {
  /** The block of each revision. */
  readonly blocks: readonly number[];
  /** The revisions in which the header was read only in part. */
  readonly partial: readonly number[];
}

/**
 * The first line of a revision's block. Each further line is a `Definition` whose own line is 0.
 * Those of all the revisions make one list, the part's pool.
 */
export interface RevisionListing {
  readonly header?: Header | undefined;
  /** Each entry's place in the pool, minus that of the entry before. Most are 1, which packs well. */
  readonly steps: readonly number[];
  /** The line at which each entry is defined. Lines change far more often than entries do. */
  readonly lines: readonly number[];
}

/** Sorted by key. The parts are those that have the key in any revision. */
export type IndexBlock = readonly (readonly [key: string, ...parts: number[]])[];

/** By part and revision, the ids of `PartToWrite`. Only the writer needs them. */
export type IdsBlock = readonly (readonly (readonly string[])[])[];

/** A key of the index begins with one of these. */
export const keyPrefixes = { defines: "=", uses: "&", ioctlType: "#" } as const;

/** A copy of `definition` that is defined at `line`. */
export function atLine<D extends Definition>(definition: D, line: number): D {
  const { entry } = definition;
  if (!entry.defined) return definition;
  return { ...definition, entry: { ...entry, defined: { ...entry.defined, line } } };
}

/** What a part holds in one release. */
export interface PartContent {
  readonly header: Header | undefined;
  /** Those of one kind are in the order of a model. */
  readonly definitions: readonly Definition[];
}

/** One release on one architecture, as the writer takes it. */
export interface ModelInParts extends Omit<ListedModel, "revisions"> {
  readonly parts: readonly PartToWrite[];
}

export interface PartToWrite extends PartName {
  /** Digests of what it is made from. If the timeline has one of them, the part is not loaded. */
  readonly ids: readonly string[];
  load(): PartContent;
}
