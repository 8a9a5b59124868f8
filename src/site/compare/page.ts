import type { Element } from "hast";
import { h } from "hastscript";
import { element, type Html } from "../../emit/html/hast.js";
import type { Template } from "../../emit/html/template.js";
import { relativeUrl } from "../../emit/html/urls.js";
import type { PageLinks } from "../../link/references.js";
import { counted } from "../../text/counted.js";
import { languageOf } from "../../tree/languages.js";
import type { Renderer } from "../layout/file.js";
import { layOut } from "../layout/layout.js";
import type { Renamed } from "../pages/document.js";
import { changeId, sideBySide } from "./side-by-side.js";
import { type Locate, parseVersion, versionHtml } from "./version.js";
import type { Attention } from "./words.js";

/** Paths count from the top of the site. A side that lacks the page has no article and no links. */
export interface Comparison {
  readonly title: string;
  readonly columns: { readonly before: Column; readonly after: Column };
  readonly oldArticle?: Template | undefined;
  readonly oldLinks?: PageLinks | undefined;
  readonly newArticle?: Template | undefined;
  readonly newLinks?: PageLinks | undefined;
  /** In a review, which has only some pages of a release, the path of each by its own. */
  readonly pages?: Readonly<Record<string, string>>;
  readonly attention: Attention;
  /** Where the reader may go from here. */
  readonly ways: readonly { readonly words: string; readonly path: string }[];
}

export interface Column {
  readonly label: string;
  /** The page's name there; undefined where there is no such page. */
  readonly page: string | undefined;
  /** The folder that holds its whole release, or else the path of each of its assets by its own. */
  readonly places: string | Readonly<Record<string, string>>;
  /** Within that folder. */
  readonly renamed?: Renamed | undefined;
}

interface Side extends Column {
  readonly article: Template | undefined;
  readonly links: PageLinks | undefined;
}

export const renderComparison: Renderer<Comparison> = (input, { path, theme }) => {
  const { title, columns, pages = {}, attention, ways } = input;
  const before = { ...columns.before, article: input.oldArticle, links: input.oldLinks };
  const after = { ...columns.after, article: input.newArticle, links: input.newLinks };
  const [old, now] = [contentOf(before, pages, path), contentOf(after, pages, path)];
  const { rows, changes } = sideBySide(old, now, attention);
  const links = ways.map((way) => h("a", { href: relativeUrl(path, way.path) }, way.words));
  const tally =
    changes > 0
      ? h("a", { href: `#${changeId(1)}` }, counted(changes, "change"))
      : h("span", "The words are the same; only the layout differs.");
  const isAlone = !before.article || !after.article;
  const className = isAlone ? ["compare", "alone"] : ["compare"];
  const article = element("article", { className }, [
    h("h1", title),
    h("nav.ways", { ariaLabel: "This comparison" }, tally, links),
    h("div.pair.columns-head", columnHead(before, "old", path), columnHead(after, "new", path)),
    ...rows,
  ]);
  const fullTitle = `${title}: ${before.label} and ${after.label}`;
  const searchIn = typeof after.places === "string" ? after.places : undefined;
  const language = languageOf(after.page ?? before.page ?? "");
  return layOut({ path, title: fullTitle, article, searchIn, language, layout: "landing" }, theme);
};

function contentOf(side: Side, pages: Readonly<Record<string, string>>, from: string): Html[] {
  const { page, article, links, places } = side;
  const renamed = new Map(side.renamed);
  if (page === undefined || !article || !links) return [];
  const locate: Locate = (target) => {
    if (typeof places === "string")
      return relativeUrl(from, `${places}/${renamed.get(target) ?? target}`);
    const path = [places, pages].find((paths) => Object.hasOwn(paths, target))?.[target];
    return path && relativeUrl(from, path);
  };
  const html = versionHtml(page, article, links);
  return parseVersion(html, page, locate, typeof places !== "string");
}

function columnHead({ label, page, places }: Column, side: string, from: string): Element {
  const href = typeof places === "string" && relativeUrl(from, `${places}/${page}.html`);
  const name = href ? h("a", { href }, page) : h("span", page ?? "no such page");
  return h("div", { className: side }, h("b", label), " ", name);
}
