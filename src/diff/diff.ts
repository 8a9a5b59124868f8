// What `kerndoc diff --format json` prints. Within a schema number it only ever gains properties.

import type { Place } from "../diagnostics/place.js";
import type { EntryKind, EntryName, InterfaceKind } from "../model/model.js";
import type { Verdict } from "./verdict.js";

export interface Diff {
  schema: 1;
  /** In what `kerndoc diff` prints: how many findings there are of each verdict. */
  totals?: Totals;
  old: string;
  new: string;
  arches: string[];
  /** What could not be compared, and why. */
  notes: string[];
  /** What `changes` was narrowed to. */
  filter?: Filter;
  /** Worst first, then by header and name. */
  changes: Change[];
  /** The accepted changes that matched nothing. */
  stale?: Acceptance[];
  /** The files that could not be read, and so may hide a change. Left out if there are none. */
  unread?: Unread[];
}

export interface Unread {
  /** The label of the release that it belongs to. */
  release: string;
  file: string;
  /** The header whose names are unknown for it, as one would `#include` that. */
  header?: string;
  /** The kind of interface that is unknown for it. */
  kind?: InterfaceKind;
  reason: string;
}

type ChangeKind = EntryKind | "header";

export interface Change {
  kind: ChangeKind;
  name: string;
  header: string | null;
  change: "added" | "removed" | "changed";
  /** The worst of its details. */
  verdict: Verdict;
  details: Detail[];
  /** Where it is written: in the new release, unless it was removed. */
  at?: Place;
  /** The header that it came with, went with or left as that went. Reports show that alone. */
  withHeader?: string;
  /** The change that has the same cause, and stands for this one in reports. */
  foldedInto?: ChangeName;
  /** The header that defined it before, if that is another. */
  movedFrom?: string;
  /** Whatever holds or passes it, directly or not, nearest first. */
  reaches?: EntryName[];
  /** Set if `reaches` was cut short. */
  reachesMore?: true;
  /** A record's members, old beside new. */
  members?: MemberRow[];
  /** Those that it affects, when several were compared. */
  arches?: string[];
}

export interface Detail {
  rule: string;
  verdict: Verdict;
  /** The field, enumerator or error code that it is about. */
  field?: string;
  message: string;
  /** Where `message` quotes only a part of how a description changed: all of it. */
  edits?: TextEdit[];
  /** With `edits`: what `message` says before it quotes them, such as "description of width". */
  subject?: string;
  /** The definition whose own change explains this one. */
  cause?: EntryName;
  /** The new name of what seems to have been renamed. */
  renamedTo?: string;
  /** Those where it holds, if not all of its change's. */
  arches?: string[];
  /** The reason given for it in the file of accepted changes. */
  accepted?: string;
}

/** A passage, and what took its place. Either may be "". */
export interface TextEdit {
  lost: string;
  gained: string;
}

export interface MemberRow {
  old: MemberCell | null;
  new: MemberCell | null;
  changed: boolean;
}

export interface MemberCell {
  /** `__u32 reserved[7]`; a member of a named inline record is written with its path. */
  declaration: string;
  offset: number | null;
  bitOffset?: number;
}

export type Totals = Record<Verdict | "accepted", number>;

export interface Filter {
  /** Globs. */
  headers?: string[];
  atLeast?: Verdict;
}

export type ChangeName = Pick<Change, "kind" | "name" | "header">;

/** One entry in the file of accepted changes. Each optional key narrows what it covers. */
export interface Acceptance {
  name: string;
  kind?: ChangeKind;
  header?: string;
  rule?: string;
  field?: string;
  /** The worst verdict that it covers. */
  verdict?: Verdict;
  reason: string;
}
