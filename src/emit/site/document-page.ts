import { summarize } from "../../link/summary.js";
import type { Asset, RenderOptions } from "../html/context.js";
import { renderArticle } from "../html/render.js";
import { decoratorFor } from "./api/draw/notes.js";
import type { PageNotes } from "./api/views.js";
import type { Chrome } from "./chrome.js";
import { type ComparisonLink, pagePath, type ReleaseFrame } from "./frame.js";
import { layOut } from "./layout.js";
import { sourceAsset } from "./plan/assets.js";

/** What a page shows that comes neither from its document nor from its release's links. */
export interface PageSetting {
  readonly release: ReleaseFrame;
  readonly notes?: PageNotes | undefined;
  readonly comparison?: ComparisonLink;
}

export interface RenderedPage {
  readonly path: string;
  readonly html: string;
  readonly assets: readonly Asset[];
}

export async function renderDocumentPage(
  options: RenderOptions,
  { release, notes, comparison }: PageSetting,
  chrome: Chrome,
): Promise<RenderedPage> {
  const { page, links } = options;
  const decorate = notes && decoratorFor(notes);
  const { html: article, assets } = await renderArticle({ ...options, decorate });
  const { title, outline } = summarize(page);
  const source = sourceAsset(page.file);
  const path = pagePath(release.label, page.name);
  const navigation = links.navigation(page.name);
  const frame = { path, title, article, release, navigation, outline, comparison };
  const html = layOut({ ...frame, source: `${release.label}/${source.path}` }, chrome);
  return { path, html, assets };
}
