// What pages say about the API, before any of it is held against a header. It crosses threads and
// is cached, so it is plain JSON. Descriptions may hold references that wait for the other pages:
// see prose.ts.
import type { Place } from "../../diagnostics/place.js";
import type {
  EntryKind,
  IntegerValue,
  Ioctl,
  IoctlError,
  PagePlace,
  StatedArgument,
} from "../model.js";

export interface PageFacts {
  /** Why the document could not be read, if so. It then has no other facts. */
  unreadable?: string;
  page: string;
  file: string;
  records: DocumentedRecord[];
  ioctls: DocumentedIoctl[];
  valueLists: ValueList[];
  typedefs: DocumentedTypedef[];
  declarations: DocumentedName[];
  passages: Passage[];
  lengths: StatedLength[];
  /** The labels that have a title, by `labelKey`. */
  titles: [label: string, title: string][];
  /** The C names that it refers to. Those that it calls enums are written `enum name`. */
  mentions: string[];
  /** The labels that it links to, by `labelKey`. */
  links: string[];
}

export interface DocumentedRecord {
  name: string;
  kind: "struct" | "union";
  fields: DocumentedField[];
  /** Set when a row could not be read, so that `fields` may lack a member. */
  incomplete?: true;
  at: PagePlace;
}

export interface DocumentedField {
  name: string | null;
  /** "" where the table has no column for it; `struct` or `union` when inline. */
  type: string;
  /** What stands between each pair of brackets. */
  dimensions: string[];
  bitWidth?: number;
  /** Where the table has a column for it. */
  offset?: number;
  description: string;
  fields?: DocumentedField[];
  at: Place;
}

export interface DocumentedIoctl {
  name: string;
  /** What its prototype calls it, where its title says otherwise. */
  request?: string;
  /** What it passes, or points to. */
  argument: string | null;
  /** How the synopsis passes it; null if there is no telling which synopsis is its own. */
  passing: "nothing" | "value" | "pointer" | null;
  direction: Ioctl["direction"];
  summary: string;
  description: string;
  errors: IoctlError[];
  at: PagePlace;
  synopsisAt: Place;
}

/** The ways in which a page sets a name over its description, the surest first. */
export const passageForms = ["heading", "term", "item", "row", "paragraph"] as const;

export type PassageForm = (typeof passageForms)[number];

/** Prose about a name in capitals, which may or may not be of the API. */
export interface Passage {
  name: string;
  form: PassageForm;
  summary: string;
  description: string;
  argument?: Omit<StatedArgument, "storage">;
  errors: IoctlError[];
  at: PagePlace;
}

/** Whether the name is set over its prose, and does not just open a line of it. */
export function isSure({ form }: Passage): boolean {
  return form === "heading" || form === "term";
}

/** Named values that stand together: an enum's members, or constants. */
export interface ValueList {
  /** The enum that the page says they belong to. */
  enumName?: string;
  /** The labels of their table, by `labelKey`. One may be the name of an enum. */
  labels: string[];
  values: DocumentedValue[];
  at: PagePlace;
}

export interface DocumentedValue {
  name: string;
  value: IntegerValue | null;
  description: string;
  at: PagePlace;
}

/** The value of a macro that may be an array's length. */
export interface StatedLength {
  name: string;
  value: number;
}

export interface DocumentedTypedef {
  name: string;
  type: string;
  description: string;
  at: PagePlace;
}

/** A C declaration on a page, as kernel-doc makes them. */
export interface DocumentedName {
  name: string;
  /** The kinds of entry that it may be. */
  kinds: EntryKind[];
  at: PagePlace;
}

/** The place in the site of something written at `at`, under the first of `ids` if it has any. */
export type Locate = (at: Place | undefined, ids?: readonly string[]) => PagePlace;
