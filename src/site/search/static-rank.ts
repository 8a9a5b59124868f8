// What search takes from a release's pages as a whole: how much each counts for, where it is in the
// table of contents, and the words of all titles.
import { compareText, groupBy } from "../../collections/order.js";
import { type Navigation, otherPages } from "../../link/navigation.js";
import type { Outline, PageSummary } from "../../link/summary.js";
import { languageOf } from "../../tree/languages.js";
import { fileNames, highestStaticRank, wordLengths } from "./format.js";

export interface PagePlace {
  /** How much it counts whatever the query, from 0 to `highestStaticRank`. */
  readonly staticRank: number;
  /** The titles that lead to the page, and last its own. */
  readonly trail: readonly string[];
  readonly children?: readonly string[];
}

/** The static rank of a page that is three levels deep, and that nothing links to. */
export const usualStaticRank = 12;

/** A trail that is longer loses its middle. */
const longestTrail = 3;
const mostChildren = 6;

/** `linked` has the name of a page once for each other page that links to it. */
export function placesOf(
  summaries: readonly PageSummary[],
  navigationOf: (page: string) => Navigation,
  linked: readonly string[],
): Map<string, PagePlace> {
  const linksTo = groupBy(linked, (name) => name);
  const pages = summaries.map((summary) => ({ summary, ...navigationOf(summary.name) }));
  const below = groupBy(
    pages.flatMap(({ ancestors }) => ancestors),
    ({ page }) => page,
  );
  return new Map(
    pages.map(({ summary, ancestors, children: { links } }): [string, PagePlace] => {
      const { name, title, outline } = summary;
      const [, ...books] = ancestors.filter(({ page }) => page !== otherPages.page);
      // A page that no table of contents leads to counts as a deep one.
      const depth = ancestors[1]?.page === otherPages.page ? books.length + 3 : ancestors.length;
      const trail = [...books.map((one) => one.title), title ?? name];
      trail.splice(1, Math.max(0, trail.length - longestTrail));
      const staticRank =
        usualStaticRank +
        3 * (3 - Math.min(depth, 6)) +
        3 * Math.log2(1 + (linksTo.get(name)?.length ?? 0)) +
        2 * Math.log2(1 + (below.get(name)?.length ?? 0)) +
        Math.log2(1 + headingsOf(outline).length);
      const children = links.slice(0, mostChildren).map((one) => one.title);
      const own = { staticRank: Math.min(highestStaticRank, Math.round(staticRank)), trail };
      return [name, children.length > 0 ? { ...own, children } : own];
    }),
  );
}

const mostCommonWords = 3000;

/** The files of words, by their names. They complete a word just begun, and correct a mistyped one. */
export function wordLists(summaries: readonly PageSummary[]): [name: string, words: string][] {
  const counts = new Map<string, number>();
  for (const { name, outline, symbols } of summaries) {
    if (languageOf(name)) continue;
    const titles = [name, ...headingsOf(outline), ...symbols.map((symbol) => symbol.name)];
    const text = titles.join(" ").toLowerCase();
    for (const word of new Set(text.match(/[a-z][a-z\d]{2,}/g))) {
      counts.set(word, (counts.get(word) ?? 0) + 1);
    }
  }
  const words = [...counts]
    .sort((a, b) => b[1] - a[1] || compareText(a[0], b[0]))
    .map(([word]) => word);
  const byLength = groupBy(words, ({ length }) => length);
  const lists: [string, string][] = [
    [fileNames.commonWords, words.slice(0, mostCommonWords).join(" ")],
  ];
  for (let length = wordLengths.least; length <= wordLengths.most; length++) {
    lists.push([fileNames.words(length), byLength.get(length)?.join(" ") ?? ""]);
  }
  return lists;
}

function headingsOf(outline: Outline): string[] {
  return outline.flatMap((item) =>
    item.type === "section" ? [item.title, ...headingsOf(item.children)] : [],
  );
}
