// The ways from a page to the others.
import type { Element } from "hast";
import { element, type Html, htmlText } from "../../emit/html/hast.js";
import { relativeUrl } from "../../emit/html/urls.js";
import { rootPage } from "../../link/index.js";
import type { PageLink, PageRun } from "../../link/navigation.js";
import { withoutCaseMark } from "../../text/letter-case.js";
import { type Frame, pagePath } from "./frame.js";
import { changesPage, generalIndex, referenceIndex } from "./places.js";
import type { Theme } from "./template.js";

const contents: PageLink = { page: rootPage, title: "Documentation" };

/** The pages worth offering beside a release's documents. The oldest release has no changes. */
export function releasePages(label: string, isOldest: boolean, { emptyPages }: Theme): PageLink[] {
  const all = [referenceIndex, ...(isOldest ? [] : [changesPage]), generalIndex];
  return all.filter(({ page }) => !emptyPages?.includes(pagePath(label, page)));
}

/** The id that the layouts give the popover around the `navigation` slot. */
const sidebarId = "_sidebar";

/** The path from the root to the page, then the page among its neighbours, then its children. */
export function sidebar(frame: Frame, theme: Theme): Html[] {
  if (!frame.release) return [];
  const { label, counterparts } = frame.release;
  const isOldest = (theme.oldest ?? counterparts[0]?.label ?? label) === label;
  const extras = [contents, ...releasePages(label, isOldest, theme)].map((link) =>
    item(frame, link),
  );
  const standing = element("ul", { className: ["standing"] }, extras);
  return [standing, ...branch(frame), closeButton(sidebarId)];
}

function branch(frame: Frame): Element[] {
  if (!frame.navigation) return [];
  const { ancestors, siblings, children } = frame.navigation;
  const below = children.links.length > 0 ? [runList(frame, children, undefined, [])] : [];
  const among = runList(frame, siblings, ancestors.at(-1), below);
  const trail = ancestors.map((link) => item(frame, link));
  return trail.length > 0 ? [element("ul", { className: ["trail"] }, trail), among] : [among];
}

function item(frame: Frame, link: PageLink, below: Html[] = []): Element {
  return element("li", {}, [linkTo(frame, { ...link, title: shortTitle(link.title) }), ...below]);
}

/**
 * Covers the page beside an open menu. A popover would close at a tap there by itself, but the tap
 * would also follow whatever link is beneath it.
 */
export function closeButton(popover: string): Element {
  const properties = { className: ["close-menu"], type: "button", ariaLabel: "Close the menu" };
  return element("button", { ...properties, popoverTarget: popover });
}

/** In a list of ioctls, the word before each name only pushes the name to the next line. */
function shortTitle(title: string): string {
  return title.replace(/^ioctls? (?=[A-Z]\w*_)/, "");
}

/**
 * `below` goes under the current page. Where the list is cut short, a line leads to its `holder`,
 * whose own sidebar has all of it.
 */
function runList(
  frame: Frame,
  { links, before, after }: PageRun,
  holder: PageLink | undefined,
  below: Html[],
): Element {
  const more = (count: number): Element[] => {
    if (count === 0 || !holder) return [];
    const link = element("a", { href: urlOf(frame, holder) }, [htmlText(`${count} more…`)]);
    return [element("li", { className: ["more"] }, [link])];
  };
  const items = links.flatMap((link, n) => {
    const own = item(frame, link, isCurrent(frame, link) ? below : []);
    if (link.group === links[n - 1]?.group) return [own];
    return [element("li", { className: ["group"] }, [htmlText(link.group ?? "")]), own];
  });
  return element("ul", {}, [...more(before), ...items, ...more(after)]);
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

function linkTo(frame: Frame, link: PageLink): Element {
  const ariaCurrent = isCurrent(frame, link) ? "page" : undefined;
  return element("a", { href: urlOf(frame, link), ariaCurrent }, breakable(link.title));
}

/** A word this long may not fit a line of a side column. */
const longWord = /(?<!\S)\S{24}/;

/** Lets a long identifier or path break between its parts, and not in the middle of one. */
export function breakable(title: string): Html[] {
  if (!longWord.test(title)) return [htmlText(title)];
  const [first = "", ...rest] = title.split(/(?<=[_/])(?=[^_/])/);
  return [htmlText(first), ...rest.flatMap((part) => [element("wbr", {}), htmlText(part)])];
}

function isCurrent({ path, release }: Frame, { page }: PageLink): boolean {
  return withoutCaseMark(pagePath(release?.label ?? "", page)) === withoutCaseMark(path);
}

function urlOf({ path, release }: Frame, { page }: PageLink): string {
  return relativeUrl(path, pagePath(release?.label ?? "", page));
}
