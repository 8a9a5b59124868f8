// What the entries of all kinds have in common. model.ts has the kinds themselves.
import type { Place } from "../diagnostics/place.js";

/** A place in the documentation, as source and in the site. */
export interface PagePlace extends Place {
  readonly page: string;
  /** "" for the top of the page. */
  readonly anchor: string;
  /** Set for prose under a heading or a term that has the entry's name. */
  readonly passage?: true;
}

export interface Entry {
  name: string;
  /** Null if known from the documentation alone, or of an `InterfaceKind`. Two headers may each define one name. */
  header: string | null;
  /** Plain text, paragraphs set apart by a blank line; "" if there is none. */
  description: string;
  defined: Place | null;
  documented: PagePlace | null;
  /** For a documented entry, the other pages that link to it or name it. */
  mentionedIn: string[];
  /** Set if its header gives it no value, number or layout that can be worked out. */
  unknown?: Unevaluated;
}

export interface Unevaluated {
  /** A clause: "BIT is not defined". */
  reason: string;
  /** Its code with macros expanded, in the normal form of `Code.meaning`. */
  tokens: string;
}

/** A number where a double holds it exactly, and else its decimal digits. */
export type IntegerValue = number | string;
