import type { Hierarchy } from "./hierarchy.js";

export interface PageLink {
  readonly page: string;
  readonly title: string;
}

/** Where a page stands among the others: a bounded part of the table of contents. */
export interface Navigation {
  /** From the root down to the page's parent. */
  readonly ancestors: readonly PageLink[];
  /** The page itself, and its nearest neighbours on either side. */
  readonly siblings: PageRun;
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

/** Whole lists would make the size of a site quadratic in its longest table of contents. */
const longestRun = 40;
const mostAncestors = 12;

export function navigator(
  hierarchy: Hierarchy,
  titleOf: (page: string) => string,
): (page: string) => Navigation {
  const positions = new Map(hierarchy.order.map((page, position) => [page, position]));
  const link = (page: string): PageLink => ({ page, title: titleOf(page) });
  const linkAt = (position: number): PageLink | undefined => {
    const page = hierarchy.order[position];
    return page === undefined ? undefined : link(page);
  };
  const runAround = (pages: readonly string[], centre: number): PageRun => {
    const before = Math.max(0, Math.min(centre - longestRun / 2, pages.length - longestRun));
    const links = pages.slice(before, before + longestRun).map(link);
    return { links, before, after: pages.length - before - links.length };
  };

  return (page) => {
    const ancestors: PageLink[] = [];
    const parent = hierarchy.parentOf(page);
    for (let at = parent; at !== undefined; at = hierarchy.parentOf(at)) {
      if (ancestors.unshift(link(at)) === mostAncestors) break;
    }
    const siblings = parent === undefined ? [page] : hierarchy.childrenOf(parent);
    const position = positions.get(page) ?? Number.NaN;
    return {
      ancestors,
      siblings: runAround(siblings, siblings.indexOf(page)),
      children: runAround(hierarchy.childrenOf(page), 0),
      previous: linkAt(position - 1),
      next: linkAt(position + 1),
    };
  };
}
