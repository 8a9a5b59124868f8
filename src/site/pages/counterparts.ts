// Finds a page in another release, where it may have moved, been renamed or been DocBook. Clues
// are tried from the surest down, and each gives up when it has two answers: to say that there is
// no such page is better than to open the wrong one.
import { posix } from "node:path";
import { once } from "../../collections/once.js";
import { groupBy } from "../../collections/order.js";
import { firstSection, type PageSummary } from "../../link/summary.js";
import type { Entry, Model } from "../../model/model.js";
import { languageOf } from "../../tree/languages.js";
import type { Counterpart } from "../layout/frame.js";

export interface SiteRelease {
  readonly label: string;
  readonly summaries: readonly PageSummary[];
  readonly model: Model;
}

type Found = Omit<Counterpart, "label">;
type Clue = (page: PageSummary, own: Pages, other: Pages) => Found | undefined;

/** For each release, its pages that are anything but a page of the same name in all the others. */
export function movedPages(releases: readonly SiteRelease[]): [string, Counterpart[]][][] {
  const all = releases.map((release) => ({
    ...release,
    names: new Set(release.summaries.map(({ name }) => name)),
    pages: once(() => indexPages(release)),
  }));
  const found = all.map((own) => all.map((other) => followed(own, other)));
  return all.map((own, here) => {
    const ofEach = all.map((other, there) => {
      const comingHere = groupBy(found[there]?.[here]?.values() ?? [], ({ to }) => to.page);
      return ({ name }: PageSummary): Counterpart => {
        const to = other.names.has(name) ? { page: name } : found[here]?.[there]?.get(name)?.to;
        return { label: other.label, ...bothWays(to, comingHere.get(name) ?? []) };
      };
    });
    return own.summaries
      .map((page): [string, Counterpart[]] => [page.name, ofEach.map((find) => find(page))])
      .filter(([name, counterparts]) => counterparts.some((one) => one.page !== name || one.parts));
  });
}

interface IndexedRelease extends SiteRelease {
  readonly names: ReadonlySet<string>;
  readonly pages: () => Pages;
}

interface Move {
  readonly from: PageSummary;
  readonly to: Found;
}

/** By name, the pages of `own` that a clue finds under another name in `other`. */
function followed(own: IndexedRelease, other: IndexedRelease): Map<string, Move> {
  const moves = new Map<string, Move>();
  for (const from of own.summaries.filter(({ name }) => !other.names.has(name))) {
    for (const clue of clues) {
      const to = clue(from, own.pages(), other.pages());
      if (!to || languageOf(to.page ?? "") !== languageOf(from.name)) continue;
      moves.set(from.name, { from, to });
      break;
    }
  }
  return moves;
}

/** Every page that leads here can be reached from here, as the counterpart or as a part. */
function bothWays(to: Found | undefined, comingHere: readonly Move[]): Found {
  const whole = only(comingHere.filter((move) => move.to.id === undefined));
  const main = to ?? { page: whole?.from.name };
  const parts = comingHere
    .filter(({ from }) => from.name !== main.page)
    .map(({ from, to }) => ({ id: to.id ?? "", page: from.name, title: from.title }));
  return parts.length > 0 ? { ...main, parts } : main;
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

/** The page that documents most of the same ioctls. Those that the other release lacks do not count. */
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

/** A struct moves between pages more readily than an ioctl, so one that is missing counts against. */
const byRecords: Clue = ({ name }, own, other) => {
  const records = own.records.on.get(name) ?? [];
  const page = majorityOf(records.map((record) => other.records.placeOf.get(record.name)))?.page;
  if (page === undefined || own.names.has(page)) return undefined;
  return own.ioctls.on.has(name) || other.ioctls.on.has(page) ? undefined : { page };
};

/** The first place on the page that has more than half the votes. */
function majorityOf<Place extends { page: string }>(
  votes: readonly (Place | undefined)[],
): Place | undefined {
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

/** The moved page that has most of this page's labels, as the entries of a bibliography are. */
const byMostLabels: Clue = (page, own, other) => {
  const labels = labelsOf(page);
  const matches = labels.flatMap(({ key }) => only(other.byLabel.get(key)) ?? []);
  if (matches.length < Math.max(3, labels.length / 4)) return undefined;
  const match = majorityOf(matches);
  return match && !own.names.has(match.page) ? { page: match.page } : undefined;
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
  accepts: (page: PageSummary, match: PageSummary, own: Pages, other: Pages) => boolean,
): Clue {
  return (page, own, other) => {
    const unmatched = (here: Pages, there: Pages): PageSummary[] | undefined =>
      here[index].get(keyOf(page))?.filter(({ name }) => !there.names.has(name));
    const match = only(unmatched(other, own));
    return match && only(unmatched(own, other)) && accepts(page, match, own, other)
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
    (page, match, own, other) =>
      areAlike(page.title, match.title) &&
      ((isDistinct(page, own) && isDistinct(match, other)) || folderOf(page) === folderOf(match)),
  ),
  byKey(titleOf, "byTitle", ({ title }) => wordsOf(title).size >= 3),
  byRecords,
  byMostLabels,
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
