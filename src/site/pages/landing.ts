import type { Element } from "hast";
import { h } from "hastscript";
import { groupBy } from "../../collections/order.js";
import { relativeUrl } from "../../emit/html/urls.js";
import { type Links, rootPage } from "../../link/index.js";
import { otherPages, type PageLink } from "../../link/navigation.js";
import type { PageSummary } from "../../link/summary.js";
import type { Model } from "../../model/model.js";
import { counted } from "../../text/counted.js";
import type { Renderer } from "../layout/file.js";
import { pagePath } from "../layout/frame.js";
import { layOut } from "../layout/layout.js";
import { releasePages } from "../layout/navigation.js";
import type { Theme } from "../layout/template.js";

export interface ReleaseCard {
  readonly label: string;
  /** Each a number and what it counts, in the singular. */
  readonly counts: readonly (readonly [number, string])[];
  /** What its front page lists, and then the books that this does not lead to. */
  readonly chapters: readonly Chapter[];
  readonly isOldest: boolean;
}

interface Chapter extends PageLink {
  /** The first of the pages that it lists, and a line for the rest. */
  readonly pages: readonly PageLink[];
}

const mostEntrances = 6;
const mostPagesOfChapter = 4;
const mostChapters = 60;

/** A card for each release, if there are several, and then the contents of the newest. */
export const renderLanding: Renderer<readonly ReleaseCard[]> = (cards, { path, theme }) => {
  const newest = cards.at(-1);
  const article = h(
    "article",
    [
      h("h1", theme.title),
      newest && cards.length === 1
        ? soleRelease(newest, path, theme)
        : severalReleases(cards, path, theme),
      newest && chapterGroups(newest, path, cards.length > 1 ? ` in ${newest.label}` : ""),
      h("p", h("a", { href: "about.html" }, "How to read this site")),
    ].flat(),
  );
  const searchIn = newest?.label;
  return layOut({ path, title: theme.title, article, searchIn, layout: "landing" }, theme);
};

function soleRelease(
  { label, counts, isOldest }: ReleaseCard,
  from: string,
  theme: Theme,
): Element[] {
  const extras = releasePages(label, isOldest, theme);
  const link = linker(label, from);
  return [
    h("p.lead", [`Release ${label}`, ...figuresOf(counts)].join(" · ")),
    h("p.entrances", [{ page: rootPage, title: "Documentation" }, ...extras].map(link)),
  ];
}

function severalReleases(cards: readonly ReleaseCard[], from: string, theme: Theme): Element[] {
  const items = cards.toReversed().map((one) => card(one, from, theme));
  return [
    h("p.lead", "The documentation and the userspace API, release by release."),
    h("ul.release-cards", items),
  ];
}

function card(
  { label, counts, chapters, isOldest }: ReleaseCard,
  from: string,
  theme: Theme,
): Element {
  const link = linker(label, from);
  const entrances = firstOf(chapters, mostEntrances, rootPage).map((one) => h("li", link(one)));
  return h("li", [
    h("h2", link({ page: rootPage, title: label })),
    h("p", figuresOf(counts).join(" · ")),
    h("ul", entrances),
    h("p.extras", releasePages(label, isOldest, theme).map(link)),
  ]);
}

function chapterGroups({ label, chapters }: ReleaseCard, from: string, suffix: string): Element[] {
  const link = linker(label, from);
  const item = ({ pages = [], ...chapter }: PageLink & Partial<Chapter>): Element => {
    const items = pages.map((page) => h("li", link(page)));
    return h("li", h("b", link(chapter)), items.length > 0 ? h("ul", items) : undefined);
  };
  const groups = groupBy(firstOf(chapters, mostChapters, rootPage), ({ group }) => group);
  return [...groups].flatMap(([group = "Contents", members]) => [
    h("h2", group + suffix),
    h("ul.chapters", members.map(item)),
  ]);
}

function linker(label: string, from: string): (link: PageLink) => Element {
  return ({ page, title }) => h("a", { href: relativeUrl(from, pagePath(label, page)) }, title);
}

function figuresOf(counts: ReleaseCard["counts"]): string[] {
  return counts.filter(([count]) => count > 0).map(([count, noun]) => counted(count, noun));
}

/** At most `most` of `links`, and then a line that leads to the page `holder`, which has them all. */
function firstOf(links: readonly PageLink[], most: number, holder: string): readonly PageLink[] {
  if (links.length <= most + 1) return links;
  return [...links.slice(0, most), { page: holder, title: `${links.length - most} more…` }];
}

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
    chapters: chaptersOf(pages.links),
    isOldest,
  };
}

function chaptersOf(links: Links): Chapter[] {
  const below = (page: string) => links.navigation(page).children.links;
  const listed = below(rootPage).filter(({ page }) => page !== otherPages.page);
  const books = below(otherPages.page).filter(({ page }) => below(page).length > 0);
  const all = [...listed, ...books];
  // A site of one book shows the chapters of that.
  const ofBook = all.length === 1 ? all.flatMap(({ page }) => below(page)) : [];
  return (ofBook.length > 0 ? ofBook : all).map((chapter) => ({
    ...chapter,
    pages: firstOf(below(chapter.page), mostPagesOfChapter, chapter.page),
  }));
}
