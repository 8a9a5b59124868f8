import type { Element } from "hast";
import { h } from "hastscript";
import { counted } from "../../tree/counted.js";
import { element, type Html } from "../html/hast.js";
import { relativeUrl } from "../html/urls.js";
import { layOut } from "../site/layout.js";
import type { Maker } from "../site/maker.js";
import { changeId, sideBySide } from "./side-by-side.js";
import { unpackVersion } from "./version.js";
import type { Attention } from "./words.js";

/** Paths count from the top of the site. */
export interface ComparisonInput {
  readonly title: string;
  readonly before: Column;
  readonly after: Column;
  readonly attention: Attention;
  /** Where the reader may go from here. */
  readonly ways: readonly { readonly words: string; readonly path: string }[];
}

export interface Column {
  readonly label: string;
  /** The page's name there; undefined where there is no such page. */
  readonly page: string | undefined;
  readonly packed: string;
  /** The folder that holds its whole release, or the path of each target that the site has. */
  readonly places: string | readonly (readonly [target: string, path: string])[];
}

export const makeComparison: Maker<ComparisonInput> = (input, { path, chrome }) => {
  const { title, before, after, attention, ways } = input;
  const { rows, changes } = sideBySide(contentOf(before, path), contentOf(after, path), attention);
  const links = ways.map((way) => h("a", { href: relativeUrl(path, way.path) }, way.words));
  const tally =
    changes > 0
      ? h("a", { href: `#${changeId(1)}` }, counted(changes, "change"))
      : h("span", "The words are the same; only the layout differs.");
  const isAlone = before.page === undefined || after.page === undefined;
  const className = isAlone ? ["compare", "alone"] : ["compare"];
  const article = element("article", { className }, [
    h("h1", title),
    h("nav.ways", { ariaLabel: "This comparison" }, tally, links),
    h("div.pair.columns-head", columnHead(before, "old", path), columnHead(after, "new", path)),
    ...rows,
  ]);
  const fullTitle = `${title}: ${before.label} and ${after.label}`;
  return layOut({ path, title: fullTitle, article, template: "landing" }, chrome);
};

function contentOf({ packed, places }: Column, from: string): Html[] {
  if (typeof places === "string") {
    return unpackVersion(packed, (target) => relativeUrl(from, `${places}/${target}`), false);
  }
  const urls = new Map(places.map(([target, path]) => [target, relativeUrl(from, path)]));
  return unpackVersion(packed, (target) => urls.get(target), true);
}

function columnHead({ label, page, places }: Column, side: string, from: string): Element {
  const href = typeof places === "string" && relativeUrl(from, `${places}/${page}.html`);
  const name = href ? h("a", { href }, page) : h("span", page ?? "no such page");
  return h("div", { className: side }, h("b", label), " ", name);
}
