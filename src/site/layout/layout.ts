import type { Element } from "hast";
import { h } from "hastscript";
import type { Html } from "../../emit/html/hast.js";
import { serialize } from "../../emit/html/serialize.js";
import { relativeUrl } from "../../emit/html/urls.js";
import { type Frame, pagePath } from "./frame.js";
import { breadcrumbs, neighbours, pageContents, sidebar } from "./navigation.js";
import { releaseSwitcher } from "./switcher.js";
import type { SlotName, Theme } from "./template.js";

/** The whole HTML file of a page. */
export function layOut(page: Frame & { readonly article: Element }, theme: Theme): string {
  return aroundArticle(page, theme).join(serialize([page.article]));
}

/** The HTML file of a page, cut wherever its article goes. */
export function aroundArticle(frame: Frame, theme: Theme): string[] {
  const to = (path: string): string => relativeUrl(frame.path, path);
  const slots: Record<Exclude<SlotName, "article">, Html[]> = {
    head: head(frame, theme),
    brand: [
      h("a.brand", { href: to("index.html") }, [
        h("img", { src: to(theme.logo), alt: "" }),
        h("span", theme.title),
      ]),
    ],
    releases: releaseSwitcher(frame),
    search: frame.release
      ? [h("a.search-link", { href: to(pagePath(frame.release.label, "search")) }, "Search")]
      : [],
    navigation: sidebar(frame),
    breadcrumbs: [...comparisonLink(frame), ...breadcrumbs(frame)],
    contents: pageContents(frame),
    neighbours: neighbours(frame),
    source: frame.source
      ? [h("a", { href: to(frame.source), rel: "nofollow" }, "Page source")]
      : [],
  };
  const pieces: string[] = [];
  let html = "";
  for (const part of theme.layouts[frame.layout ?? "page"]) {
    if (typeof part === "string") html += part;
    else if (part.slot !== "article") html += serialize(slots[part.slot]);
    else {
      pieces.push(html);
      html = "";
    }
  }
  return [...pieces, `${html}\n`];
}

function comparisonLink({ path, comparison }: Frame): Html[] {
  if (!comparison) return [];
  const href = relativeUrl(path, comparison.path);
  return [h("a.comparison-link", { href }, `Compare with ${comparison.since}`)];
}

function head({ path, title, release }: Frame, theme: Theme): Html[] {
  const to = (file: string): string => relativeUrl(path, file);
  const site = release ? `${theme.title} ${release.label}` : theme.title;
  return [
    h("title", title === theme.title ? title : `${title} · ${site}`),
    h("link", { rel: "icon", href: to(theme.logo) }),
    ...theme.stylesheets.map((file) => h("link", { rel: "stylesheet", href: to(file) })),
    // Not deferred: the reader's theme must be in place before the first paint.
    ...theme.scripts.map((file) => h("script", { src: to(file) })),
  ];
}
