import type { Report } from "../../diagnostics/diagnostic.js";
import type { Place } from "../../diagnostics/place.js";
import { type RenderedArticle, renderArticle } from "../../emit/html/render.js";
import { type Template, templateOf } from "../../emit/html/template.js";
import { type PageSummary, summarize } from "../../link/summary.js";
import type { PageFacts } from "../../model/facts.js";
import type { Page } from "../../tree/nodes.js";
import { slotPlacer } from "../reference/draw/slots.js";
import { type IndexedPage, indexPage } from "../search/page-terms.js";
import { passagesOf } from "../search/passages.js";

export interface RenderedPage extends Omit<RenderedArticle, "nodes"> {
  readonly summary: PageSummary;
  readonly places: Place[];
  readonly article: Template;
  readonly search: IndexedPage;
}

/** All that a site takes from the tree of a page. `facts` is what the page says of the API. */
export async function renderPage(
  page: Page,
  facts: PageFacts | undefined,
  report: Report,
): Promise<RenderedPage> {
  const { summary, places } = summarize(page);
  const decorate = facts && slotPlacer(facts);
  const { nodes, ...rest } = await renderArticle({ page, report, decorate });
  const search = indexPage(passagesOf(page, summary.title));
  return { ...rest, summary, places, article: templateOf(nodes), search };
}
