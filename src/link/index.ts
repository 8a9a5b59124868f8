import type { Report } from "../tree/diagnostic.js";
import { type ContentsEntry, contentsOf } from "./contents.js";
import { Hierarchy } from "./hierarchy.js";
import { type Navigation, navigator } from "./navigation.js";
import { numberSections } from "./numbers.js";
import { type PageSummary, toctreesIn } from "./summary.js";
import { type Destination, type Query, Targets } from "./targets.js";

export const rootPage = "index";

/**
 * All that a page may ask about the other pages of its release. Questions and answers are plain
 * JSON, so that the cache can ask again and see whether the page would still come out the same.
 */
export interface Links {
  resolve(query: Query): Destination | undefined;
  /** What the page's toctree of that position shows. */
  contents(page: string, position: number): ContentsEntry[];
  sectionNumbers(page: string): [id: string, number: string][];
  navigation(page: string): Navigation;
}

/** Joins the summaries of a release's pages. The result does not depend on their order. */
export function linkPages(summaries: readonly PageSummary[], report: Report): Links {
  const sorted = summaries.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  const pages = new Map(sorted.map((page) => [page.name, page]));
  const targets = new Targets(pages, report);
  const hierarchy = new Hierarchy(pages, rootPage, report);
  const numbers = numberSections(pages, hierarchy);
  return {
    resolve: (query) => targets.resolve(query),
    contents(page, position) {
      const toctree = toctreesIn(pages.get(page)?.outline ?? [])[position];
      return toctree ? contentsOf(toctree, page, { pages, hierarchy, numbers }) : [];
    },
    sectionNumbers: (page) => [...(numbers.get(page) ?? [])],
    navigation: navigator(hierarchy, (page) => pages.get(page)?.title ?? page),
  };
}

/** The pages that no toctree lists, the root aside. */
export function unlistedPages(summaries: readonly PageSummary[]): PageSummary[] {
  const pages = new Map(summaries.map((page) => [page.name, page]));
  const hierarchy = new Hierarchy(pages, rootPage, () => {});
  return summaries.filter(({ name }) => name !== rootPage && !hierarchy.isListed(name));
}
