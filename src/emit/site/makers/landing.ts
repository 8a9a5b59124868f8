import type { Element } from "hast";
import { h } from "hastscript";
import { rootPage } from "../../../link/index.js";
import type { PageLink } from "../../../link/navigation.js";
import { counted } from "../../../tree/counted.js";
import { relativeUrl } from "../../html/urls.js";
import { pagePath } from "../frame.js";
import { layOut } from "../layout.js";
import type { Maker } from "../maker.js";

export interface ReleaseCard {
  readonly label: string;
  /** Each a number and what it counts, in the singular. */
  readonly counts: readonly (readonly [number, string])[];
  readonly entrances: readonly PageLink[];
  /** The pages that it has beside its documents. */
  readonly extras: readonly PageLink[];
}

export const makeLanding: Maker<readonly ReleaseCard[]> = (cards, { path, chrome }) => {
  const article = h("article", [
    h("h1", chrome.title),
    h("p.lead", "The documentation and the userspace API, release by release."),
    h(
      "ul.release-cards",
      cards.toReversed().map((one) => card(one, path)),
    ),
    h("p", h("a", { href: "about.html" }, "How to read this site")),
  ]);
  return layOut({ path, title: chrome.title, article, template: "landing" }, chrome);
};

function card({ label, counts, entrances, extras }: ReleaseCard, from: string): Element {
  const link = ({ page, title }: PageLink): Element =>
    h("a", { href: relativeUrl(from, pagePath(label, page)) }, title);
  const figures = counts
    .filter(([count]) => count > 0)
    .map(([count, noun]) => counted(count, noun));
  return h("li", [
    h("h2", link({ page: rootPage, title: label })),
    h("p", figures.join(" · ")),
    h(
      "ul",
      entrances.map((entrance) => h("li", link(entrance))),
    ),
    h("p.extras", extras.map(link)),
  ]);
}
