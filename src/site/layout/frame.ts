import type { Navigation } from "../../link/navigation.js";
import type { Outline } from "../../link/summary.js";
import type { LayoutName } from "./template.js";

/** What the layout shows around the article of one page. Paths count from the site's top. */
export interface Frame {
  readonly path: string;
  readonly title: string;
  readonly layout?: LayoutName;
  /** Absent for a page that belongs to no one release. */
  readonly release?: ReleaseFrame;
  /** For such a page, the release that its search looks in. A review has no search. */
  readonly searchIn?: string | undefined;
  /** As `lang` takes it. Without it, the layout's own stays. */
  readonly language?: string | undefined;
  /** Its links name pages of `release`. */
  readonly navigation?: Navigation;
  /** The page's own sections. */
  readonly outline?: Outline;
  /** The path of a copy of its source. */
  readonly source?: string;
  readonly comparison?: ComparisonLink | undefined;
}

/** Where a page is shown beside its counterpart in the release `since`. */
export interface ComparisonLink {
  readonly since: string;
  readonly path: string;
}

export interface ReleaseFrame {
  readonly label: string;
  /** Every release, oldest first, with the name of this page there, if it has one. */
  readonly counterparts: readonly Counterpart[];
}

export interface Counterpart {
  readonly label: string;
  readonly page: string | undefined;
  /** Set where the page is only a section there. */
  readonly id?: string;
  /** The other pages there whose counterpart is this page, or a part of it. */
  readonly parts?: readonly PagePart[];
}

export interface PagePart {
  /** Of its section or row in this page; "" for the whole of it. */
  readonly id: string;
  readonly page: string;
  readonly title: string;
}

export function pagePath(label: string, page: string): string {
  return `${label}/${page}.html`;
}
