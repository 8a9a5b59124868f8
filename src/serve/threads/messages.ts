import type { Document } from "../../build/documents.js";
import type { Packed } from "../../build/packed.js";
import type { Chrome } from "../../emit/site/chrome.js";
import type { PageSetting } from "../../emit/site/document-page.js";
import type { PageSummary } from "../../link/summary.js";
import type { Diagnostic } from "../../tree/diagnostic.js";

/** The name of a `BroadcastChannel` on which the builder posts the arguments of its `Progress`. */
export const progressChannel = "kerndoc-progress";

/** What to build. It holds for as long as the server runs. */
export interface SiteOrder {
  readonly sources: readonly string[];
  readonly patch: readonly string[] | undefined;
  readonly only: readonly string[];
  readonly onlyFlag: readonly string[];
  readonly arch: string | undefined;
  /** The configuration that the user named, if any. */
  readonly config: string | undefined;
  readonly jobs: number | undefined;
  readonly cache: boolean | undefined;
}

/** What a build knows of a page, which is enough to make it again alone. */
export interface PageBasis {
  readonly label: string;
  readonly name: string;
  readonly document: Document;
  /** The entries of its `Observations`, since JSON has no maps. */
  readonly looks: readonly [string, string][];
  readonly setting: PageSetting;
}

/** What the previews of all pages share. */
export interface SiteBasis {
  readonly chrome: Chrome;
  /** The releases whose files can change, each with its position in `SiteOrder.sources`. */
  readonly releases: readonly {
    readonly label: string;
    readonly position: number;
    readonly summaries: Packed<readonly PageSummary[]>;
  }[];
}

export interface BuiltPage {
  /** A `PageBasis` as JSON: thousands cross threads after each build, and few are ever read. */
  readonly basis: string;
  /** Those about the files that the page is made from. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface BuiltSite {
  readonly basis: SiteBasis;
  /** By their paths from the top of the site. */
  readonly pages: ReadonlyMap<string, BuiltPage>;
  readonly diagnostics: readonly Diagnostic[];
}
