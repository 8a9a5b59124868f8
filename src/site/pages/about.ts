import { renderAlone } from "../../emit/html/alone.js";
import { element } from "../../emit/html/hast.js";
import { summarize } from "../../link/summary.js";
import { readMarkdown } from "../../read/markdown/index.js";
import type { Page } from "../../tree/nodes.js";
import type { Renderer } from "../layout/file.js";
import { layOut } from "../layout/layout.js";

export interface AboutPage {
  readonly markdown: string;
  readonly searchIn: string | undefined;
}

/** A page of our own, from its Markdown. */
export const renderAbout: Renderer<AboutPage> = async (input, { path, theme, source, report }) => {
  const { markdown, searchIn } = input;
  const settings = { smartPunctuation: "none" } as const;
  const context = { source, report, file: "about.md", name: "about", documentRoot: "", settings };
  const [page] = readMarkdown(markdown, { ...context, derive: () => undefined }) as [Page];
  const { title } = summarize(page).summary;
  const article = element("article", {}, await renderAlone(page, report));
  return layOut({ path, title, article, searchIn, layout: "landing" }, theme);
};
