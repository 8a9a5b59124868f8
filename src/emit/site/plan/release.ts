import type { Links } from "../../../link/index.js";
import type { PageSummary } from "../../../link/summary.js";
import type { Model } from "../../../model/model.js";

/** All that planning a site knows of one release. */
export interface SiteRelease {
  readonly label: string;
  /** The root page's has no file where kerndoc supplies that page. */
  readonly summaries: readonly PageSummary[];
  readonly links: Links;
  /** Assembled when first used, which a rebuild can often do without. */
  readonly model: Model;
  /** Digests that change whenever the summaries or the model do. */
  readonly versions: { readonly summaries: string; readonly model: string };
}
