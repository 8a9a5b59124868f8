// The ways from a page to the others, and to its own sections.
import type { Element } from "hast";
import { element, type Html, htmlText } from "../../emit/html/hast.js";
import { fragment, relativeUrl } from "../../emit/html/urls.js";
import { rootPage } from "../../link/index.js";
import type { PageLink, PageRun } from "../../link/navigation.js";
import type { Outline } from "../../link/summary.js";
import { type Frame, pagePath } from "./frame.js";
import { changesPage, referenceIndex } from "./places.js";

const contents: PageLink = { page: rootPage, title: "Documentation" };

/** The pages that a release has beside its documents. The oldest has no changes. */
export function releasePages(isOldest: boolean): PageLink[] {
  return [referenceIndex, ...(isOldest ? [] : [changesPage]), { page: "genindex", title: "Index" }];
}

/** The path from the root to the page, then the page among its neighbours, then its children. */
export function sidebar(frame: Frame): Html[] {
  if (!frame.release) return [];
  const item = (link: PageLink, ...below: Html[]): Element =>
    element("li", {}, [linkTo(frame, { ...link, title: shortTitle(link.title) }), ...below]);
  const { label, counterparts } = frame.release;
  const isOldest = (counterparts[0]?.label ?? label) === label;
  const extras = [contents, ...releasePages(isOldest)].map((link) => item(link));
  const standing = element("ul", { className: ["standing"] }, extras);
  if (!frame.navigation) return [standing];
  const { ancestors, siblings, children } = frame.navigation;
  const own = siblings.links.find((link) => isCurrent(frame, link));
  const below = children.links.length > 0 ? [runList(frame, children, own, item)] : [];
  const among = runList(frame, siblings, ancestors.at(-1), (link) =>
    link === own ? item(link, ...below) : item(link),
  );
  const trail = ancestors.map((link) => item(link));
  if (trail.length === 0) return [standing, among];
  return [standing, element("ul", { className: ["trail"] }, trail), among];
}

/** In a list of ioctls, the word before each name only pushes the name to the next line. */
function shortTitle(title: string): string {
  return title.replace(/^ioctls? (?=[A-Z]\w*_)/, "");
}

/** Where a list is cut short, a line leads to the page that has all of it. */
function runList(
  frame: Frame,
  { links, before, after }: PageRun,
  holder: PageLink | undefined,
  item: (link: PageLink) => Element,
): Element {
  const more = (count: number): Element[] => {
    if (count === 0 || !holder) return [];
    const href = urlOf(frame, holder);
    const link = element("a", { href }, [htmlText(`${count} more…`)]);
    return [element("li", { className: ["more"] }, [link])];
  };
  return element("ul", {}, [...more(before), ...links.map((link) => item(link)), ...more(after)]);
}

export function breadcrumbs(frame: Frame): Html[] {
  const ancestors = frame.navigation?.ancestors ?? [];
  if (ancestors.length === 0) return [];
  const items = ancestors.map((link) => element("li", {}, [linkTo(frame, link)]));
  const properties = { className: ["breadcrumbs"], ariaLabel: "Breadcrumbs" };
  return [element("nav", properties, [element("ol", {}, items)])];
}

export function neighbours(frame: Frame): Html[] {
  const { previous, next } = frame.navigation ?? {};
  const side = (link: PageLink | undefined, rel: string, word: string): Element[] => {
    if (!link) return [];
    const words = [element("small", {}, [htmlText(word)]), htmlText(` ${link.title}`)];
    return [element("a", { href: urlOf(frame, link), rel: [rel] }, words)];
  };
  const links = [...side(previous, "prev", "Previous"), ...side(next, "next", "Next")];
  if (links.length === 0) return [];
  return [element("nav", { className: ["neighbours"], ariaLabel: "Previous and next" }, links)];
}

/** The sections below the page's title, two levels deep. */
export function pageContents({ outline = [] }: Frame): Html[] {
  const sections = outline.filter((item) => item.type === "section");
  const [only] = sections;
  const list = sectionList(only && sections.length === 1 ? only.children : sections, 2);
  if (list.length === 0) return [];
  const title = element("p", {}, [htmlText("On this page")]);
  const properties = { className: ["page-contents"], ariaLabel: "On this page" };
  return [element("nav", properties, [title, ...list])];
}

function sectionList(outline: Outline, levels: number): Element[] {
  const items = outline.flatMap((item) => {
    if (item.type !== "section" || item.id === "") return [];
    const link = element("a", { href: fragment(item.id) }, breakable(item.title));
    const below = levels > 1 ? sectionList(item.children, levels - 1) : [];
    return [element("li", {}, [link, ...below])];
  });
  return items.length > 0 ? [element("ul", {}, items)] : [];
}

function linkTo(frame: Frame, link: PageLink): Element {
  const ariaCurrent = isCurrent(frame, link) ? "page" : undefined;
  return element("a", { href: urlOf(frame, link), ariaCurrent }, breakable(link.title));
}

/** A word this long may not fit a line of a side column. */
const longWord = /(?<!\S)\S{24}/;

/** Lets a long identifier or path break between its parts, and not in the middle of one. */
function breakable(title: string): Html[] {
  if (!longWord.test(title)) return [htmlText(title)];
  const [first = "", ...rest] = title.split(/(?<=[_/])(?=[^_/])/);
  return [htmlText(first), ...rest.flatMap((part) => [element("wbr", {}), htmlText(part)])];
}

function isCurrent({ path, release }: Frame, { page }: PageLink): boolean {
  return pagePath(release?.label ?? "", page) === path;
}

function urlOf({ path, release }: Frame, { page }: PageLink): string {
  return relativeUrl(path, pagePath(release?.label ?? "", page));
}
