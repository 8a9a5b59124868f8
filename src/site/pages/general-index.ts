import type { Element } from "hast";
import { h } from "hastscript";
import { groupBy, sortedBy } from "../../collections/order.js";
import { element, htmlText } from "../../emit/html/hast.js";
import { pageUrl } from "../../emit/html/urls.js";
import type { PageSummary } from "../../link/summary.js";
import type { Renderer, SiteFile } from "../layout/file.js";
import { pagePath, type ReleaseFrame } from "../layout/frame.js";
import { layOut } from "../layout/layout.js";

export type IndexLine = readonly [words: string, page: string, id: string];

export interface IndexPage {
  readonly release: ReleaseFrame;
  readonly name: string;
  /** Every initial of the index, and the page that has it. */
  readonly initials: readonly (readonly [initial: string, page: string])[];
  /** The lines of this page, by initial. */
  readonly groups: readonly (readonly [initial: string, lines: readonly IndexLine[]])[];
}

export const renderGeneralIndex: Renderer<IndexPage> = (input, { path, theme }) => {
  const { release, name, initials, groups } = input;
  const jumps = initials.map(([initial, page]) =>
    h("a", { href: pageUrl(name, page, initial) }, initial),
  );
  const line = ([words, page, id]: IndexLine): Element =>
    element("li", {}, [element("a", { href: pageUrl(name, page, id) }, [htmlText(words)])]);
  const article = h("article", [
    h("h1", "Index"),
    jumps.length > 0
      ? h("p.initials", jumps)
      : h("p", "No page of this release adds to its index."),
    ...groups.flatMap(([initial, lines]) => [
      h("h2", { id: initial }, initial),
      element("ul", { className: ["index"] }, lines.map(line)),
    ]),
  ]);
  return layOut({ path, title: "Index", article, release }, theme);
};

/** A longer index gets a page for each initial. */
const mostLinesOnOnePage = 3000;

export function generalIndexFiles(
  summaries: readonly PageSummary[],
  release: ReleaseFrame,
): SiteFile<"generalIndex", IndexPage>[] {
  const lines = summaries.flatMap(({ name, indexEntries }) =>
    indexEntries.map(
      ({ term, subterm, id }): IndexLine => [subterm ? `${term}, ${subterm}` : term, name, id],
    ),
  );
  // As in Sphinx, `__foo` files under F.
  const keyOf = ([words]: IndexLine): string => words.replace(/^_+/, "").toUpperCase();
  const initialOf = (line: IndexLine): string => /^[A-Z]/.exec(keyOf(line))?.[0] ?? "Symbols";
  const groups = [...groupBy(sortedBy(lines, keyOf), initialOf)];
  const split = lines.length > mostLinesOnOnePage;
  const pageOf = (initial: string): string => (split ? `_index/${initial}` : "genindex");
  const initials = groups.map(([initial]) => [initial, pageOf(initial)] as const);
  const file = (name: string, shown: typeof groups): SiteFile<"generalIndex", IndexPage> => ({
    path: pagePath(release.label, name),
    renderer: "generalIndex",
    input: { release, name, initials, groups: shown },
  });
  if (!split) return [file("genindex", groups)];
  return [file("genindex", []), ...groups.map((group) => file(pageOf(group[0]), [group]))];
}
