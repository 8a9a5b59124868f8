// In a site of several releases, each page links to its counterparts in the others, and one whose
// words have changed gets a comparison with its counterpart in the release before.

import { once } from "../../collections/once.js";
import type { Template } from "../../emit/html/template.js";
import { digestOf } from "../../engine/digest.js";
import type { Lazy, Stored } from "../../engine/values.js";
import type { Model } from "../../model/model.js";
import { type Counterpart, pagePath } from "../../site/layout/frame.js";
import type { LinkedPage, PageIndex } from "../links.js";
import type { ReleasePages } from "../pages.js";
import type { Pipeline, PipelineQuery } from "../pipeline.js";
import { renamedCopies } from "./copies.js";
import type { PlannedFile } from "./files.js";

/** Gives a page's counterpart in every release, its own included. */
export type Counterparts = (page: string) => readonly Counterpart[];

interface IndexedRelease {
  readonly label: string;
  readonly index: Lazy<PageIndex>;
  readonly model: Lazy<Promise<Model>>;
}

const movedPages: PipelineQuery<readonly IndexedRelease[], [string, Counterpart[]][][]> = {
  name: "moved pages",
  parallel: false,
  async run(releases) {
    const { movedPages } = await import("../../site/pages/counterparts.js");
    const all = await Promise.all(
      releases.map(async ({ label, index, model }) => {
        return { label, summaries: index.get().summaries, model: await model.get() };
      }),
    );
    return movedPages(all);
  },
};

/** One for each of `releases`. */
export async function findCounterparts(
  releases: readonly IndexedRelease[],
  { engine, noRelease }: Pipeline,
): Promise<Counterparts[]> {
  const moved = releases.length > 1 ? await engine.memo(movedPages, releases, noRelease) : [[]];
  return moved.map((pages) => {
    const byName = new Map(pages);
    return (page) => byName.get(page) ?? releases.map(({ label }) => ({ label, page }));
  });
}

const versionModule = once(() => import("../../site/compare/version.js"));

export const articleWords: PipelineQuery<Stored<Template>, string> = {
  name: "article words",
  parallel: true,
  run: async (article, { values }) =>
    digestOf((await versionModule()).wordsOfArticle(values.get(article))),
};

/** The comparison of each page of `after` whose words are not those that it had `before`, by name. */
export async function comparisonFiles(
  before: ReleasePages,
  after: ReleasePages,
  counterparts: Counterparts,
  { engine, noRelease }: Pipeline,
): Promise<Map<string, PlannedFile>> {
  const [since, label] = [before.release.label, after.release.label];
  const older = new Map(before.pages.map((page) => [page.name, page]));
  const pairs = after.pages.flatMap((now): [LinkedPage, LinkedPage][] => {
    const { page, id } = counterparts(now.name).find((one) => one.label === since) ?? {};
    // With an `id`, the page used to be one section of a longer page. A comparison would show all
    // the rest of that page as deleted.
    const old = page === undefined || id ? undefined : older.get(page);
    return old && old.article !== now.article ? [[old, now]] : [];
  });
  const articles = pairs.flat().map(({ article }) => article);
  const words = await engine.memoEach(articleWords, articles, noRelease);
  const changed = pairs.filter((_, n) => words[2 * n] !== words[2 * n + 1]);
  const [renamedBefore, renamedAfter] = [renamedCopies(before.pages), renamedCopies(after.pages)];
  return new Map(
    changed.map(([old, now]) => {
      const path = pagePath(label, `_compare/${now.name}`);
      const columns = {
        before: { label: since, page: old.name, places: since, renamed: renamedBefore(old) },
        after: { label, page: now.name, places: label, renamed: renamedAfter(now) },
      };
      const input = {
        title: now.title,
        columns,
        ...sidesOf(old, now),
        attention: "words" as const,
        ways: [],
      };
      return [now.name, { path, renderer: "comparison", input }];
    }),
  );
}

/** What a comparison takes from the two versions of a page. */
export function sidesOf(old: LinkedPage | undefined, now: LinkedPage | undefined) {
  return {
    oldArticle: old?.article,
    oldLinks: old?.links,
    newArticle: now?.article,
    newLinks: now?.links,
  };
}
