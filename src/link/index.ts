import { sortedBy } from "../collections/order.js";
import { type ContentsEntry, contentsOf } from "./contents.js";
import type { LinkFault } from "./faults.js";
import { Hierarchy } from "./hierarchy.js";
import { type Navigation, navigator } from "./navigation.js";
import { numberSections } from "./numbers.js";
import { type PageSummary, toctreesIn } from "./summary.js";
import { type Destination, type Query, Targets } from "./targets.js";

export const rootPage = "index";

/** All that a page may ask about the other pages of its release. */
export interface Links {
  resolve(query: Query, from: string): Destination | undefined;
  /** What the page's toctree of that position shows. */
  contents(page: string, position: number): ContentsEntry[];
  sectionNumbers(page: string): [id: string, number: string][];
  navigation(page: string): Navigation;
}

/** Joins the summaries of a release's pages. The result does not depend on their order. */
export function linkPages(summaries: readonly PageSummary[]): {
  links: Links;
  faults: LinkFault[];
} {
  const faults: LinkFault[] = [];
  const sorted = sortedBy(summaries, ({ name }) => name);
  const pages = new Map(sorted.map((page) => [page.name, page]));
  const targets = new Targets(pages, faults);
  const hierarchy = new Hierarchy(pages, rootPage, faults);
  const numbers = numberSections(pages, hierarchy);
  const contents = new Map(
    Array.from(pages.values(), ({ name, outline }) => [
      name,
      toctreesIn(outline).map((toctree) =>
        toctree.hidden ? [] : contentsOf(toctree, name, { pages, hierarchy, numbers, faults }),
      ),
    ]),
  );
  const links: Links = {
    resolve: (query, from) => targets.resolve(query, from),
    contents: (page, position) => contents.get(page)?.[position] ?? [],
    sectionNumbers: (page) => [...(numbers.get(page) ?? [])],
    navigation: navigator(pages, hierarchy, rootPage),
  };
  return { links, faults };
}

/** The pages that no toctree lists, the root aside. */
export function unlistedPages(summaries: readonly PageSummary[]): PageSummary[] {
  const pages = new Map(summaries.map((page) => [page.name, page]));
  const hierarchy = new Hierarchy(pages, rootPage, []);
  return summaries.filter(({ name }) => name !== rootPage && !hierarchy.isListed(name));
}

/** Stands for the root of a release that has none: it lists the pages that no other does. */
export function rootSummary(title: string, summaries: readonly PageSummary[]): PageSummary {
  const entries = unlistedPages(summaries)
    .filter(({ orphan }) => !orphan)
    .map(({ name }) => ({ kind: "page" as const, target: name, place: 0 }));
  return {
    name: rootPage,
    file: "",
    title,
    outline: [{ type: "toctree", entries, maxDepth: 2, titlesOnly: true, includeHidden: true }],
    labels: [],
    symbols: [],
    indexEntries: [],
    orphan: false,
    tocDepth: undefined,
  };
}
