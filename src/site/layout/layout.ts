import type { Element } from "hast";
import { element, type Html, htmlText } from "../../emit/html/hast.js";
import { serialize } from "../../emit/html/serialize.js";
import { relativeUrl } from "../../emit/html/urls.js";
import { pageContents } from "./contents.js";
import { type Frame, pagePath } from "./frame.js";
import { breadcrumbs, neighbours, sidebar } from "./navigation.js";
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
      element("a", { className: ["brand"], href: to("index.html") }, [
        element("img", { src: to(theme.logo), alt: "" }),
        element("span", {}, [htmlText(theme.title)]),
      ]),
    ],
    releases: releaseSwitcher(frame),
    search: searchLink(frame),
    navigation: sidebar(frame, theme),
    breadcrumbs: [...comparisonLink(frame), ...breadcrumbs(frame)],
    contents: pageContents(frame),
    neighbours: neighbours(frame),
    source: frame.source
      ? [element("a", { href: to(frame.source), rel: ["nofollow"] }, [htmlText("Page source")])]
      : [],
  };
  const pieces: string[] = [];
  let html = "";
  for (const part of theme.layouts[frame.layout ?? "page"]) {
    if (typeof part === "string") html += frame.language ? inLanguage(part, frame.language) : part;
    else if (part.slot !== "article") html += serialize(slots[part.slot]);
    else {
      pieces.push(html);
      html = "";
    }
  }
  return [...pieces, `${html}\n`];
}

/** A pattern will do, since our own serializer wrote the layout. */
function inLanguage(markup: string, language: string): string {
  return markup.replace(
    /<html\b([^>]*)>/,
    (_, attributes: string) =>
      `<html lang="${language}"${attributes.replace(/ lang="[^"]*"/, "")}>`,
  );
}

function searchLink({ path, release, searchIn = release?.label }: Frame): Html[] {
  if (searchIn === undefined) return [];
  return [link("search-link", relativeUrl(path, pagePath(searchIn, "search")), "Search")];
}

function comparisonLink({ path, comparison }: Frame): Html[] {
  if (!comparison) return [];
  const href = relativeUrl(path, comparison.path);
  return [link("comparison-link", href, `Compare with ${comparison.since}`)];
}

function link(className: string, href: string, text: string): Element {
  return element("a", { className: [className], href }, [htmlText(text)]);
}

function head({ path, title, release }: Frame, theme: Theme): Html[] {
  const to = (file: string): string => relativeUrl(path, file);
  const site = release ? `${theme.title} ${release.label}` : theme.title;
  return [
    element("title", {}, [htmlText(title === theme.title ? title : `${title} · ${site}`)]),
    element("link", { rel: ["icon"], href: to(theme.logo) }),
    ...theme.stylesheets.map((file) => element("link", { rel: ["stylesheet"], href: to(file) })),
    // Not deferred: the reader's theme must be in place before the first paint.
    ...theme.scripts.map((file) => element("script", { src: to(file) })),
  ];
}
