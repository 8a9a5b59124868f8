// What plan/ hands to draw/. Views are hashed and sent between threads, so they are plain JSON.
// Lines, of which a kernel has tens of thousands, are tuples to keep them small.

import type { Place } from "../../diagnostics/place.js";
import type { MemberTable } from "../../history/member-table.js";
import type { Navigation } from "../../link/navigation.js";
import type { Ioctl } from "../../model/model.js";
import type { ReleaseFrame } from "../layout/frame.js";

/** The URL is relative to the page that shows it, and "" where there is nothing to link to. */
export type Link = readonly [text: string, url: string];

/** Words, and between them the names in code type. */
export type Prose = readonly (string | Link)[];

/**
 * `by` is "at or before": no earlier release is known to lack it. The others are exact, unless they
 * have `after`, the last release before `release` of which the opposite is known.
 */
export type Badge = readonly [
  kind: "new" | "since" | "by" | "gone",
  release: string,
  after?: string,
];

/**
 * Each distinct value with the architectures that have it. One that lacks the entry is in none. If
 * that may only be because its header was not read whole, the last value has it in `unknownOn`.
 */
export type ByArch<T> = readonly (readonly [
  arches: readonly string[],
  value: T,
  unknownOn?: readonly string[],
])[];

/** Where a page of the reference stands among the others. */
export interface PageFrame {
  readonly release: ReleaseFrame;
  readonly navigation: Navigation;
}

export interface IoctlView {
  readonly name: Link;
  readonly number: ByArch<string>;
  readonly direction: ByArch<Ioctl["direction"]>;
  readonly argument: ByArch<Argument | null>;
  readonly badges: readonly Badge[];
}

export interface Argument {
  readonly type: Link;
  /** Set if it is what a page states, and not what a header does. */
  readonly isStated: boolean;
}

/** The badges of table rows, by the name that each row describes. */
export type RowBadges = readonly (readonly [name: string, badges: readonly Badge[]])[];

/** What the model adds to the page of a document. */
export interface PageNotes {
  /** All that the site was built for. */
  readonly arches: readonly string[];
  readonly ioctls: readonly (IoctlView & { readonly anchor: string })[];
  readonly records: readonly RecordNote[];
  readonly passages: readonly PassageNote[];
  readonly values: RowBadges;
}

export interface RecordNote {
  /** Of its table, declaration or section. */
  readonly at: Place;
  readonly url: string;
  readonly size: ByArch<number | null>;
  readonly isFromTable: boolean;
  readonly badges: readonly Badge[];
  readonly members: RowBadges;
}

/** An ioctl, a constant or an enumerator, beside the heading or term that documents it. */
export interface PassageNote {
  readonly at: Place;
  readonly line: ValueLine;
  readonly ioctl?: IoctlView;
}

export interface HeaderView {
  readonly title: string;
  readonly badges: readonly Badge[];
  /** Those that have the header. */
  readonly arches: readonly string[];
  /** Those of them on which some of it could not be read. */
  readonly partialOn: readonly string[];
  /** Null for the page of what no header defines. */
  readonly origin: { file: ByArch<string>; includes: readonly Link[] } | null;
  readonly ioctls: readonly (IoctlView & { readonly description: Prose })[];
  readonly records: readonly RecordView[];
  readonly enums: readonly (TypeView & { readonly members: readonly ValueLine[] })[];
  readonly typedefs: readonly ValueLine[];
  readonly constants: readonly ValueLine[];
  /** The value of each of these is its definition in C. */
  readonly macros: readonly ValueLine[];
  readonly functions: readonly ValueLine[];
  readonly variables: readonly ValueLine[];
}

export interface TypeView {
  readonly keyword: string;
  readonly name: string;
  readonly description: Prose;
  readonly defined: Place | null;
  /** The URL of its documentation, or "". */
  readonly documented: string;
  readonly badges: readonly Badge[];
  /** The ioctls and records that hold it or point to it. */
  readonly usedBy: readonly Link[];
  /** The system calls that do. */
  readonly passedBy: readonly Link[];
}

export interface RecordView extends TypeView {
  readonly isFromTable: boolean;
  readonly layouts: ByArch<Layout>;
  /** The tables are empty in a site of one release. */
  readonly history: ByArch<MemberTable>;
}

export interface Layout {
  readonly size: number | null;
  readonly align: number | null;
  /** Empty where the layout is unknown. */
  readonly picture: readonly Lane[];
  readonly members: readonly MemberLine[];
}

export type ValueLine = readonly [
  name: Link,
  value: ByArch<string>,
  description: Prose,
  badges: readonly Badge[],
];

export interface MemberCells {
  /** From the start of the outermost record. */
  readonly offset: string;
  readonly size: string;
  readonly type: Link;
  readonly declarator: string;
}

export interface MemberLine extends MemberCells {
  readonly description: Prose;
  readonly badges: readonly Badge[];
  /** If it holds a record, the members of that, each before its own. */
  readonly inner: readonly MemberCells[];
}

/** Blocks that follow each other from offset 0. A struct has one lane, a union one per member. */
export type Lane = readonly Block[];
export type Block = readonly [use: Use, label: string, bits: number];
export type Use = "field" | "union" | "reserved" | "padding" | "flexible";

export interface ReferenceView {
  readonly release: ReleaseFrame;
  readonly arches: readonly string[];
  readonly headers: readonly HeaderLine[];
  /** The pages of system calls, netlink families and attributes. */
  readonly interfaces: readonly Link[];
}

export interface HeaderLine {
  readonly name: Link;
  /** Those that have it. */
  readonly arches: readonly string[];
  /** Of its ioctls, records, enums and constants, on the first of those. */
  readonly counts: readonly number[];
  readonly badges: readonly Badge[];
}

export interface InterfacesView extends PageFrame {
  readonly title: string;
  /** Empty where the page is the same for all. */
  readonly arches: readonly string[];
  readonly items: readonly InterfaceItem[];
}

export interface InterfaceItem {
  readonly id: string;
  readonly name: string;
  /** A system call's number, a family's protocol, or an attribute's stability. */
  readonly value: ByArch<string>;
  /** A system call's parameters, in pieces. */
  readonly signature: ByArch<readonly Link[]>;
  readonly description: string;
  /** Where it is written, or "". */
  readonly file: string;
  readonly badges: readonly Badge[];
  /** The members of a netlink family. */
  readonly groups: readonly (readonly [title: string, lines: readonly ValueLine[]])[];
}
