import type { Report } from "../../diagnostics/diagnostic.js";
import { reportFaults } from "../../link/faults.js";
import { linkPages } from "../../link/index.js";
import { reportUnresolved, resolvePage } from "../../link/references.js";
import { summarize } from "../../link/summary.js";
import type { Page } from "../../tree/nodes.js";
import type { RenderOptions } from "./context.js";
import type { Html } from "./hast.js";
import { fillingOf, fillNodes } from "./holes.js";
import { renderArticle } from "./render.js";

/** The whole HTML of a page that belongs to no release, with its references resolved within it. */
export async function renderAlone(
  page: Page,
  report: Report,
  { handler, forPlugins = false }: Pick<RenderOptions, "handler"> & { forPlugins?: boolean } = {},
): Promise<Html[]> {
  const { summary, places } = summarize(page);
  const { nodes, references, uses } = await renderArticle({ page, report, handler });
  const { links: all, faults } = linkPages([summary]);
  reportFaults(faults, ({ place }) => places[place] ?? { file: page.file, line: 0 }, report);
  const { links, unresolved } = resolvePage(page.name, references, all);
  reportUnresolved(uses, unresolved, report);
  return fillNodes(nodes, { ...fillingOf(page.name, links), forPlugins });
}
