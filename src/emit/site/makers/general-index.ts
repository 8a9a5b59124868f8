import type { Element } from "hast";
import { h } from "hastscript";
import { element, htmlText } from "../../html/hast.js";
import { pageUrl } from "../../html/urls.js";
import type { ReleaseFrame } from "../frame.js";
import { layOut } from "../layout.js";
import type { Maker } from "../maker.js";

export type IndexLine = readonly [words: string, page: string, id: string];

export interface IndexPage {
  readonly release: ReleaseFrame;
  readonly name: string;
  /** Every initial of the index, and the page that has it. */
  readonly initials: readonly (readonly [initial: string, page: string])[];
  /** The lines of this page, by initial. */
  readonly groups: readonly (readonly [initial: string, lines: readonly IndexLine[]])[];
}

export const makeGeneralIndex: Maker<IndexPage> = (input, { path, chrome }) => {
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
  return layOut({ path, title: "Index", article, release }, chrome);
};
