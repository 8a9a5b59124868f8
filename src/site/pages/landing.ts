import type { Element } from "hast";
import { h } from "hastscript";
import { relativeUrl } from "../../emit/html/urls.js";
import { type Links, rootPage, unlistedPages } from "../../link/index.js";
import type { PageLink } from "../../link/navigation.js";
import { type PageSummary, toctreesIn } from "../../link/summary.js";
import type { Model } from "../../model/model.js";
import { counted } from "../../text/counted.js";
import type { Renderer } from "../layout/file.js";
import { pagePath } from "../layout/frame.js";
import { layOut } from "../layout/layout.js";
import { releasePages } from "../layout/navigation.js";

export interface ReleaseCard {
  readonly label: string;
  /** Each a number and what it counts, in the singular. */
  readonly counts: readonly (readonly [number, string])[];
  readonly entrances: readonly PageLink[];
  /** The pages that it has beside its documents. */
  readonly extras: readonly PageLink[];
}

export const renderLanding: Renderer<readonly ReleaseCard[]> = (cards, { path, theme }) => {
  const article = h("article", [
    h("h1", theme.title),
    h("p.lead", "The documentation and the userspace API, release by release."),
    h(
      "ul.release-cards",
      cards.toReversed().map((one) => card(one, path)),
    ),
    h("p", h("a", { href: "about.html" }, "How to read this site")),
  ]);
  const searchIn = cards.at(-1)?.label;
  return layOut({ path, title: theme.title, article, searchIn, layout: "landing" }, theme);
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

const mostEntrances = 6;

interface LinkedPages {
  readonly summaries: readonly PageSummary[];
  readonly links: Links;
}

export function releaseCard(
  label: string,
  pages: LinkedPages,
  model: Model,
  isOldest: boolean,
): ReleaseCard {
  return {
    label,
    counts: [
      [pages.summaries.filter(({ file }) => file !== "").length, "page"],
      [model.ioctls.length, "ioctl"],
      [model.records.length, "record"],
    ],
    entrances: entrancesOf(pages),
    extras: releasePages(isOldest),
  };
}

/** The first pages below the root, and every book that the root does not lead to. */
function entrancesOf({ summaries, links }: LinkedPages): PageLink[] {
  const { links: chapters, after } = links.navigation(rootPage).children;
  const rest = chapters.length + after - mostEntrances;
  const books = unlistedPages(summaries)
    .filter(({ orphan, outline }) => !orphan && toctreesIn(outline).length > 0)
    .map(({ name, title }) => ({ page: name, title }));
  const more = rest > 0 ? [{ page: rootPage, title: `${rest} more…` }] : [];
  return [...chapters.slice(0, mostEntrances), ...more, ...books];
}
