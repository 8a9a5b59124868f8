// What plan/ hands to draw/. Views are hashed and sent between threads, so they are plain JSON.
// Lines, of which a kernel has tens of thousands, are tuples to keep them small.

import type { Place } from "../../diagnostics/place.js";
import type { Change } from "../../diff/diff.js";
import type { Verdict } from "../../diff/verdict.js";
import type { MemberTable } from "../../history/member-table.js";
import type { Navigation } from "../../link/navigation.js";
import type { Ioctl } from "../../model/model.js";
import type { ReleaseFrame } from "../layout/frame.js";

/** The URL is relative to the page that shows it, and "" where there is nothing to link to. */
export type Link = readonly [text: string, url: string];

/** `new` and `since` are exact. `by` is "at or before": no earlier release is known to lack it. */
export type Badge = readonly [kind: "new" | "since" | "by" | "gone", release: string];

export interface IoctlView {
  readonly name: Link;
  readonly number: number | null;
  readonly direction: Ioctl["direction"];
  readonly argument: Link | null;
  readonly badges: readonly Badge[];
}

/** The badges of table rows, by the name that each row describes. */
export type RowBadges = readonly (readonly [name: string, badges: readonly Badge[]])[];

/** What the model adds to the page of a document. */
export interface PageNotes {
  readonly ioctls: readonly (IoctlView & { readonly anchor: string })[];
  readonly records: readonly RecordNote[];
  readonly values: RowBadges;
}

export interface RecordNote {
  /** Of its table, declaration or section. */
  readonly at: Place;
  readonly url: string;
  readonly size: number | null;
  readonly badges: readonly Badge[];
  readonly members: RowBadges;
}

export interface HeaderView {
  readonly release: ReleaseFrame;
  readonly navigation: Navigation;
  readonly title: string;
  readonly badges: readonly Badge[];
  /** Null for the page of what no header defines. */
  readonly origin: { file: string; arch: string; includes: readonly Link[] } | null;
  readonly ioctls: readonly (IoctlView & { readonly description: string })[];
  readonly records: readonly RecordView[];
  readonly enums: readonly (TypeView & { readonly members: readonly ValueLine[] })[];
  readonly typedefs: readonly ValueLine[];
  readonly constants: readonly ValueLine[];
}

export interface TypeView {
  readonly keyword: string;
  readonly name: string;
  readonly description: string;
  /** The URL of its documentation, or "". */
  readonly documented: string;
  readonly badges: readonly Badge[];
  readonly usedBy: readonly Link[];
}

export interface RecordView extends TypeView {
  readonly size: number | null;
  readonly align: number | null;
  /** Empty where the layout is unknown. */
  readonly picture: readonly Lane[];
  readonly members: readonly MemberLine[];
  /** Empty in a site of one release. */
  readonly history: MemberTable;
}

export type ValueLine = readonly [
  name: Link,
  value: string,
  description: string,
  badges: readonly Badge[],
];

export type MemberLine = readonly [
  offset: string,
  size: string,
  type: Link,
  declarator: string,
  description: string,
  badges: readonly Badge[],
];

/** Blocks that follow each other from offset 0. A struct has one lane, a union one per member. */
export type Lane = readonly Block[];
export type Block = readonly [use: Use, label: string, bits: number];
export type Use = "field" | "union" | "reserved" | "padding" | "flexible";

export interface ReferenceView {
  readonly release: ReleaseFrame;
  readonly arch: string;
  /** With its numbers of ioctls, records, enums and constants. */
  readonly headers: readonly (readonly [
    header: Link,
    counts: readonly number[],
    readonly Badge[],
  ])[];
  /** The pages of system calls, netlink families and attributes. */
  readonly interfaces: readonly Link[];
}

export interface InterfacesView {
  readonly release: ReleaseFrame;
  readonly title: string;
  readonly items: readonly InterfaceItem[];
}

export interface InterfaceItem {
  readonly id: string;
  readonly name: string;
  /** What follows the name, in pieces. */
  readonly summary: readonly Link[];
  readonly description: string;
  /** Where it is written, or "". */
  readonly file: string;
  readonly badges: readonly Badge[];
  /** The members of a netlink family. */
  readonly groups: readonly (readonly [title: string, lines: readonly ValueLine[]])[];
}

export interface ChangesView {
  readonly release: ReleaseFrame;
  readonly since: string;
  readonly notes: readonly string[];
  /** Worst first. */
  readonly headers: readonly (readonly [title: string, changes: readonly ChangeLine[]])[];
}

export type ChangeLine = readonly [
  verdict: Verdict,
  change: Change["change"],
  kind: Change["kind"],
  name: Link,
  remarks: readonly string[],
];
