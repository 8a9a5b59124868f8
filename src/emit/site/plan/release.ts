import type { Links } from "../../../link/index.js";
import type { PageSummary } from "../../../link/summary.js";
import type { Model } from "../../../model/model.js";
import type { PageText } from "../search/text-index.js";

/** All that planning a site knows of one release. */
export interface SiteRelease {
  readonly label: string;
  /** The root page's has no file where kerndoc supplies that page. */
  readonly summaries: readonly PageSummary[];
  readonly texts: readonly PageText[];
  readonly links: Links;
  /** Assembled when first used, which a rebuild can often do without. */
  readonly model: Model;
  /** Digests that change whenever what they name does. */
  readonly versions: Readonly<Record<"summaries" | "texts" | "headers" | "model", string>>;
}
