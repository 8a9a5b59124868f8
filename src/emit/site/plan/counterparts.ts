// Finds a page in another release, where it may have moved, been renamed or been DocBook. Clues
// are tried from the surest down, and each gives up when it has two answers: to say that there is
// no such page is better than to open the wrong one.
import { posix } from "node:path";
import type { PageSummary } from "../../../link/summary.js";
import type { Entry } from "../../../model/model.js";
import { groupBy } from "../../../tree/order.js";
import type { Counterpart } from "../frame.js";
import type { SiteRelease } from "./release.js";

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
        if (found && languageOf(found.page) === languageOf(page.name)) return { label, ...found };
      }
      return { label, page: undefined };
    });
}

type Pages = ReturnType<typeof indexPages>;

function indexPages({ summaries, model }: SiteRelease) {
  const labels = summaries.flatMap((page) =>
    page.labels.filter(({ kind }) => kind === "ref").map((label) => ({ ...label, page })),
  );
  return {
    names: new Set(summaries.map(({ name }) => name)),
    ioctls: indexEntries(model.ioctls),
    records: indexEntries(model.records),
    byLabel: groupBy(labels, ({ name }) => fold(name)),
    byFileName: groupBy(summaries, fileNameOf),
    byTitle: groupBy(summaries, titleOf),
  };
}

function indexEntries(entries: readonly Entry[]) {
  const documented = entries.filter((entry) => entry.documented);
  return {
    on: groupBy(documented, (entry) => entry.documented?.page),
    pageOf: new Map(documented.map(({ name, documented }) => [name, documented?.page])),
  };
}

/** The page that documents most of the same ioctls. Those that the other release lacks abstain. */
const byIoctls: Clue = ({ name }, own, other) => {
  const pages = own.ioctls.on.get(name)?.map((ioctl) => other.ioctls.pageOf.get(ioctl.name));
  return majorityOf(pages?.filter((page) => page !== undefined) ?? []);
};

/** A struct moves between pages more readily than an ioctl, so none abstains. */
const byRecords: Clue = ({ name }, own, other) => {
  if (own.ioctls.on.has(name)) return undefined;
  const pages = own.records.on.get(name)?.map((record) => other.records.pageOf.get(record.name));
  const found = majorityOf(pages ?? []);
  return found?.page === undefined || own.names.has(found.page) ? undefined : found;
};

function majorityOf(votes: readonly (string | undefined)[]): Found | undefined {
  for (const [page, own] of groupBy(votes, (vote) => vote)) {
    if (page !== undefined && own.length * 2 > votes.length) return { page };
  }
  return undefined;
}

/** The label on the page's title. It may be on a mere section there, as when a chapter was split. */
const byLabel: Clue = (page, _own, other) => {
  for (const { kind, name, title, id } of page.labels) {
    if (kind !== "ref" || (id !== "" && title !== page.title)) continue;
    const match = only(other.byLabel.get(fold(name)));
    if (!match || !areAlike(page.title, match.title ?? match.page.title)) continue;
    const isTop = (match.title ?? match.page.title) === match.page.title;
    return isTop ? { page: match.page.name } : { page: match.page.name, id: match.id };
  }
  return undefined;
};

/** Among the pages that only one of the two releases has, the one with the same key. */
function byKey(
  keyOf: (page: PageSummary) => string,
  index: "byFileName" | "byTitle",
  accepts: (page: PageSummary, match: PageSummary) => boolean,
): Clue {
  return (page, own, other) => {
    const strays = (here: Pages, there: Pages): PageSummary[] | undefined =>
      here[index].get(keyOf(page))?.filter(({ name }) => !there.names.has(name));
    const match = only(strays(other, own));
    return match && only(strays(own, other)) && accepts(page, match)
      ? { page: match.name }
      : undefined;
  };
}

const clues: readonly Clue[] = [
  byIoctls,
  byLabel,
  byKey(fileNameOf, "byFileName", (page, match) => areAlike(page.title, match.title)),
  // Many an unrelated page is an "Introduction".
  byKey(titleOf, "byTitle", ({ title }) => wordsOf(title).size >= 3),
  byRecords,
];

/** An `index` goes by the name of its folder. */
function fileNameOf({ name }: PageSummary): string {
  return `${languageOf(name)} ${fold(posix.basename(name.replace(/\/index$/, "")))}`;
}

function titleOf({ name, title }: PageSummary): string {
  return `${languageOf(name)} ${[...wordsOf(title)].join(" ")}`;
}

function languageOf(page = ""): string {
  return /^translations\/([^/]+)/.exec(page)?.[1] ?? "";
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
