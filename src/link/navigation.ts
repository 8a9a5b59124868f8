// Where each page stands among the others, for its sidebar, its breadcrumbs, and previous and next.
import type { Hierarchy } from "./hierarchy.js";
import { firstSection, type Outline, type PageSummary } from "./summary.js";

export interface PageLink {
  readonly page: string;
  readonly title: string;
  /** In a list of pages, the caption or the heading that this one stands under. */
  readonly group?: string | undefined;
}

/** Where a page stands among the others: a bounded part of the table of contents. */
export interface Navigation {
  /** From the root down to the page's parent. */
  readonly ancestors: readonly PageLink[];
  /** The page itself, and its nearest neighbours on either side. */
  readonly siblings: PageRun;
  /** All that the page lists, so that any page can be reached from its parent. */
  readonly children: PageRun;
  readonly previous: PageLink | undefined;
  readonly next: PageLink | undefined;
}

/** Part of a list of pages, and how many were left out at each end. */
export interface PageRun {
  readonly links: readonly PageLink[];
  readonly before: number;
  readonly after: number;
}

/** A page below the root that lists the pages which no toctree leads to from the root. */
export const otherPages: PageLink = { page: "_other", title: "Other pages" };

/** Whole lists of siblings would make the size of a site quadratic in its longest one. */
const longestRun = 40;
const mostAncestors = 12;

type Pages = ReadonlyMap<string, PageSummary>;
/** For each page, those that it lists. */
type Lists = Map<string, readonly PageLink[]>;

export function navigator(
  pages: Pages,
  hierarchy: Hierarchy,
  root: string,
): (page: string) => Navigation {
  const link = (page: string): PageLink =>
    page === otherPages.page ? otherPages : { page, title: pages.get(page)?.title ?? page };
  const lists: Lists = new Map(
    Array.from(pages.values(), (page) => [page.name, listedBy(page, pages, hierarchy)]),
  );
  const parents = parentsOf(lists, hierarchy, root);
  const tops = [...pages.keys()].filter((page) => !parents.has(page));
  const neighbours = new Map(tops.flatMap((top) => withNeighbours(inOrder(top, lists, parents))));

  const others = tops.filter((page) => page !== root);
  if (others.length > 0) {
    lists.set(root, [...(lists.get(root) ?? []), otherPages]);
    lists.set(otherPages.page, others.map(link));
    parents.set(otherPages.page, root);
    for (const page of others) parents.set(page, otherPages.page);
  }

  /** The list that a page belongs to, and its position there. */
  const placeOf = (page: string): [readonly PageLink[], number] => {
    const list = lists.get(parents.get(page) ?? "") ?? [link(page)];
    return [list, list.findIndex((one) => one.page === page)];
  };
  const asListed = (page: string): PageLink => {
    const [list, position] = placeOf(page);
    return { page, title: list[position]?.title ?? page };
  };

  return (page) => {
    const ancestors: PageLink[] = [];
    for (let at = parents.get(page); at !== undefined; at = parents.get(at)) {
      if (ancestors.unshift(asListed(at)) === mostAncestors) break;
    }
    const [previous, next] = neighbours.get(page) ?? [];
    return {
      ancestors,
      siblings: runAround(...placeOf(page)),
      children: { links: lists.get(page) ?? [], before: 0, after: 0 },
      previous: previous === undefined ? undefined : link(previous),
      next: next === undefined ? undefined : link(next),
    };
  };
}

/** The pages that a page's toctrees list, each once, by the titles that they give them. */
function listedBy({ name, outline }: PageSummary, pages: Pages, hierarchy: Hierarchy): PageLink[] {
  const links = new Map<string, PageLink>();
  const add = (items: Outline, heading: string | undefined): void => {
    for (const item of items) {
      if (item.type === "section") {
        add(item.children, item === firstSection(outline) ? undefined : item.title);
        continue;
      }
      for (const { kind, target: page, title } of hierarchy.entriesOf(item)) {
        if (kind !== "page" || !pages.has(page) || page === name || links.has(page)) continue;
        const group = item.caption ?? heading;
        links.set(page, { page, title: title ?? pages.get(page)?.title ?? page, group });
      }
    }
  };
  add(outline, undefined);
  // One heading over the whole list would say nothing.
  const hasGroups = new Set(Array.from(links.values(), ({ group }) => group)).size > 1;
  return Array.from(links.values(), (link) => (hasGroups ? link : { ...link, group: undefined }));
}

/**
 * A page that several others list belongs to the one whose folder holds it most closely. So the
 * front page can have a shortcut to a chapter, and the chapter still stays in its book.
 */
function parentsOf(lists: Lists, hierarchy: Hierarchy, root: string): Map<string, string> {
  const parents = new Map<string, string>();
  for (const page of hierarchy.order) {
    const parent = hierarchy.parentOf(page);
    if (parent !== undefined) parents.set(page, parent);
  }
  const pathUp = (page: string): string[] => {
    const path = [page];
    for (let at = parents.get(page); at !== undefined; at = parents.get(at)) path.push(at);
    return path;
  };
  for (const [holder, links] of lists) {
    for (const { page } of links) {
      const parent = parents.get(page);
      if (parent === undefined || closeness(holder, page) <= closeness(parent, page)) continue;
      const above = pathUp(holder);
      if (above.at(-1) === root && !above.includes(page)) parents.set(page, holder);
    }
  }
  return parents;
}

function closeness(holder: string, page: string): number {
  const folder = holder.slice(0, holder.lastIndexOf("/") + 1);
  return page.startsWith(folder) ? folder.length : -1;
}

/** `top` and the pages below it, in reading order. A chain of them may be deeper than the stack. */
function inOrder(top: string, lists: Lists, parents: ReadonlyMap<string, string>): string[] {
  const order: string[] = [];
  const pending = [top];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    order.push(next);
    for (const { page } of lists.get(next)?.toReversed() ?? []) {
      if (parents.get(page) === next) pending.push(page);
    }
  }
  return order;
}

function withNeighbours(order: readonly string[]): [string, (string | undefined)[]][] {
  return order.map((page, n) => [page, [order[n - 1], order[n + 1]]]);
}

function runAround(all: readonly PageLink[], centre: number): PageRun {
  const before = Math.max(0, Math.min(centre - longestRun / 2, all.length - longestRun));
  const links = all.slice(before, before + longestRun);
  return { links, before, after: all.length - before - links.length };
}
