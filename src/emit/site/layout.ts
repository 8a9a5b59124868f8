import { h } from "hastscript";
import type { Html } from "../html/hast.js";
import { serialize } from "../html/serialize.js";
import { relativeUrl } from "../html/urls.js";
import type { Chrome } from "./chrome.js";
import { type Frame, pagePath } from "./frame.js";
import { breadcrumbs, neighbours, pageContents, sidebar } from "./navigation.js";
import { releaseSwitcher } from "./switcher.js";
import { fillTemplate } from "./template.js";

/** The whole HTML file of a page. */
export function layOut(frame: Frame, chrome: Chrome): string {
  const to = (path: string): string => relativeUrl(frame.path, path);
  const page = fillTemplate(chrome.templates[frame.template ?? "page"], {
    head: head(frame, chrome),
    brand: [
      h("a.brand", { href: to("index.html") }, [
        h("img", { src: to(chrome.logo), alt: "" }),
        h("span", chrome.title),
      ]),
    ],
    releases: releaseSwitcher(frame),
    search: frame.release
      ? [h("a.search-link", { href: to(pagePath(frame.release.label, "search")) }, "Search")]
      : [],
    navigation: sidebar(frame),
    breadcrumbs: [...comparisonLink(frame), ...breadcrumbs(frame)],
    article: [frame.article],
    contents: pageContents(frame),
    neighbours: neighbours(frame),
    source: frame.source
      ? [h("a", { href: to(frame.source), rel: "nofollow" }, "Page source")]
      : [],
  });
  return `${serialize(page)}\n`;
}

function comparisonLink({ path, comparison }: Frame): Html[] {
  if (!comparison) return [];
  const href = relativeUrl(path, comparison.path);
  return [h("a.comparison-link", { href }, `Compare with ${comparison.since}`)];
}

function head({ path, title, release }: Frame, chrome: Chrome): Html[] {
  const to = (file: string): string => relativeUrl(path, file);
  const site = release ? `${chrome.title} ${release.label}` : chrome.title;
  return [
    h("title", title === chrome.title ? title : `${title} · ${site}`),
    h("link", { rel: "icon", href: to(chrome.logo) }),
    ...chrome.stylesheets.map((file) => h("link", { rel: "stylesheet", href: to(file) })),
    // Not deferred: the reader's theme must be in place before the first paint.
    ...chrome.scripts.map((file) => h("script", { src: to(file) })),
  ];
}
