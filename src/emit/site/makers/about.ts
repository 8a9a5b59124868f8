import { linkPages } from "../../../link/index.js";
import { summarize } from "../../../link/summary.js";
import { readMarkdown } from "../../../read/markdown/index.js";
import type { Page } from "../../../tree/nodes.js";
import { renderArticle } from "../../html/render.js";
import { layOut } from "../layout.js";
import type { Maker } from "../maker.js";

/** A page of our own, from its Markdown. */
export const makeAbout: Maker<string> = async (markdown, { path, chrome, source, report }) => {
  const context = { source, report, file: "about.md", name: "about", documentRoot: "" };
  const [page] = readMarkdown(markdown, { ...context, derive: () => undefined }) as [Page];
  const summary = summarize(page);
  const { html } = await renderArticle({ page, links: linkPages([summary], report), report });
  return layOut({ path, title: summary.title, article: html, template: "landing" }, chrome);
};
