// Finds a page in another release, where it may have moved, been renamed or been DocBook. Clues
// are tried from the surest down, and each gives up when it has two answers: to say that there is
// no such page is better than to open the wrong one.
import { posix } from "node:path";
import { groupBy } from "../../collections/order.js";
import { firstSection, type PageSummary } from "../../link/summary.js";
import type { Entry, Model, PagePlace } from "../../model/model.js";
import { languageOf } from "../../tree/languages.js";
import type { Counterpart } from "../layout/frame.js";

export interface SiteRelease {
  readonly label: string;
  readonly summaries: readonly PageSummary[];
  readonly model: Model;
}

type Found = Omit<Counterpart, "label">;
type Clue = (page: PageSummary, own: Pages, other: Pages) => Found | undefined;

export function counterpartFinder(
  releases: readonly SiteRelease[],
): (release: SiteRelease, page: PageSummary) => Counterpart[] {
  const indexes = new Map<SiteRelease, Pages>();
  const pagesOf = (release: SiteRelease): Pages => {
    const pages = indexes.get(release) ?? indexPages(release);
    indexes.set(release, pages);
    return pages;
  };
  const names = releases.map(({ summaries }) => new Set(summaries.map(({ name }) => name)));
  return (own, page) =>
    releases.map((other, position) => {
      const { label } = other;
      if (names[position]?.has(page.name)) return { label, page: page.name };
      for (const clue of clues) {
        const found = clue(page, pagesOf(own), pagesOf(other));
        if (found && languageOf(found.page ?? "") === languageOf(page.name))
          return { label, ...found };
      }
      return { label, page: undefined };
    });
}

type Pages = ReturnType<typeof indexPages>;

function indexPages({ summaries, model }: SiteRelease) {
  return {
    names: new Set(summaries.map(({ name }) => name)),
    ioctls: indexEntries(model.ioctls),
    records: indexEntries(model.records),
    byLabel: groupBy(summaries.flatMap(labelsOf), ({ key }) => key),
    byFileName: groupBy(summaries, fileNameOf),
    byTitle: groupBy(summaries, titleOf),
  };
}

function indexEntries(entries: readonly Entry[]) {
  const documented = entries.filter((entry) => entry.documented);
  return {
    on: groupBy(documented, (entry) => entry.documented?.page),
    placeOf: new Map(documented.map(({ name, documented }) => [name, documented ?? undefined])),
  };
}

/** The page that documents most of the same ioctls. Those that the other release lacks abstain. */
const byIoctls: Clue = ({ name }, own, other) => {
  const places = (own.ioctls.on.get(name) ?? []).flatMap(
    (ioctl) => other.ioctls.placeOf.get(ioctl.name) ?? [],
  );
  const place = majorityOf(places);
  if (!place) return undefined;
  const isOneOfMany = other.ioctls.on
    .get(place.page)
    ?.some(({ documented }) => documented?.anchor !== place.anchor);
  const isOneTopic = places.every(({ anchor }) => anchor === place.anchor);
  return isOneOfMany && isOneTopic ? { page: place.page, id: place.anchor } : { page: place.page };
};

/** A struct moves between pages more readily than an ioctl, so none abstains. */
const byRecords: Clue = ({ name }, own, other) => {
  const records = own.records.on.get(name) ?? [];
  const page = majorityOf(records.map((record) => other.records.placeOf.get(record.name)))?.page;
  if (page === undefined || own.names.has(page)) return undefined;
  return own.ioctls.on.has(name) || other.ioctls.on.has(page) ? undefined : { page };
};

/** The first place on the page that has more than half the votes. */
function majorityOf(votes: readonly (PagePlace | undefined)[]): PagePlace | undefined {
  const tallies = [...groupBy(votes, (vote) => vote?.page).values()];
  return tallies.find((tally) => tally.length * 2 > votes.length)?.[0];
}

/**
 * A label on the page's title. In the other release it may be on a section or a row, as when a
 * chapter was split or pages became a table. A name of several words needs no title to confirm it.
 */
const byLabel: Clue = (page, own, other) => {
  for (const label of labelsOf(page)) {
    const match = label.isTop ? only(other.byLabel.get(label.key)) : undefined;
    if (!match) continue;
    const isTelling = label.key.split("-").length > 3;
    if (!isTelling && !(areAlike(page.title, match.title) && isDistinct(page, own))) continue;
    return match.isTop ? { page: match.page } : { page: match.page, id: match.id };
  }
  return undefined;
};

/** The labels that authors wrote, less the name of the book that those of DocBook begin with. */
function labelsOf(page: PageSummary) {
  const topId = firstSection(page.outline)?.id;
  return page.labels
    .filter(({ kind, name }) => kind === "ref" && !name.startsWith(`${page.name.toLowerCase()}:`))
    .map(({ name, id, title = "" }) => {
      const isTop =
        id === "" || id === topId || id === posix.basename(page.name) || title === page.title;
      const key = fold(name.slice(name.indexOf(":") + 1));
      return { key, page: page.name, id, isTop, title: isTop ? page.title : title };
    });
}

/** Among the pages that only one of the two releases has, the one with the same key. */
function byKey(
  keyOf: (page: PageSummary) => string,
  index: "byFileName" | "byTitle",
  accepts: (page: PageSummary, match: PageSummary, own: Pages) => boolean,
): Clue {
  return (page, own, other) => {
    const strays = (here: Pages, there: Pages): PageSummary[] | undefined =>
      here[index].get(keyOf(page))?.filter(({ name }) => !there.names.has(name));
    const match = only(strays(other, own));
    return match && only(strays(own, other)) && accepts(page, match, own)
      ? { page: match.name }
      : undefined;
  };
}

const clues: readonly Clue[] = [
  byLabel,
  byIoctls,
  byKey(
    fileNameOf,
    "byFileName",
    (page, match, own) =>
      areAlike(page.title, match.title) &&
      (isDistinct(page, own) || folderOf(page) === folderOf(match)),
  ),
  byKey(titleOf, "byTitle", ({ title }) => wordsOf(title).size >= 3),
  byRecords,
];

/** Many an unrelated page is an "Introduction". */
function isDistinct(page: PageSummary, own: Pages): boolean {
  return wordsOf(page.title).size > 1 || own.byTitle.get(titleOf(page))?.length === 1;
}

/** An `index` goes by the name of its folder. */
function fileNameOf({ name }: PageSummary): string {
  return `${languageOf(name)} ${fold(posix.basename(name.replace(/\/index$/, "")))}`;
}

function folderOf({ name }: PageSummary): string {
  return posix.basename(posix.dirname(name));
}

function titleOf({ name, title }: PageSummary): string {
  return `${languageOf(name)} ${[...wordsOf(title)].join(" ")}`;
}

function fold(name: string): string {
  return name.toLowerCase().replaceAll("_", "-");
}

function wordsOf(title: string): Set<string> {
  return new Set(title.toLowerCase().match(/[\p{L}\p{N}_]+/gu));
}

/** Whether more than half the words of the shorter title are in the other. */
function areAlike(a: string, b: string): boolean {
  const [first, second] = [wordsOf(a), wordsOf(b)];
  const shared = [...first].filter((word) => second.has(word)).length;
  return shared * 2 > Math.min(first.size, second.size);
}

function only<Item>(items: readonly Item[] | undefined): Item | undefined {
  return items?.length === 1 ? items[0] : undefined;
}
