// The files of a release's search index. Only those whose content changes are written again.
import { chunked } from "../../collections/chunked.js";
import { allSettled } from "../../engine/settled.js";
import type { Lazy, Stored } from "../../engine/values.js";
import type { PageLinks } from "../../link/references.js";
import type { Model } from "../../model/model.js";
import { chunksOf, manifestOf, numberPages, type SearchedPage } from "../../site/search/files.js";
import { fileNames, type Origin, searchFilePath } from "../../site/search/format.js";
import type { Documents } from "../../site/search/reference-passages.js";
import { joinRuns, shardCount, splitByShard } from "../../site/search/shards.js";
import type { PagePlace } from "../../site/search/static-rank.js";
import { storedPage } from "../documents.js";
import type { LinkedPage, PageIndex } from "../links.js";
import type { Pipeline, PipelineQuery } from "../pipeline.js";
import { type PlannedFile, planned } from "./files.js";

type StoredPage = SearchedPage<Stored<Buffer>>;

interface SearchedRelease {
  readonly label: string;
  readonly pages: readonly LinkedPage[];
  readonly index: Lazy<PageIndex>;
  /** The structure of its model on each architecture. */
  readonly structures: readonly Lazy<Promise<Model>>[];
}

export async function searchFiles(
  release: SearchedRelease,
  pipeline: Pipeline,
): Promise<PlannedFile[]> {
  const { label, index, structures } = release;
  const { engine, noRelease } = pipeline;
  const { words, documents } = await engine.memo(ofTitles, { label, index }, noRelease);
  const [ofDocuments, ofReference] = await allSettled([
    documentPages(release, pipeline),
    engine.memo(referencePages, { structures, documents }, noRelease),
  ]);
  const all = [...ofDocuments, ...ofReference];
  const shards = shardCount(all.reduce((sum, { termsSize }) => sum + termsSize, 0));
  const pages = numberPages(all);
  const inputs = chunked(pages, pagesPerRun).map((run, n) => ({
    terms: run.flatMap((page) => page?.terms ?? []),
    numbers: run.flatMap((page, at) => (page ? n * pagesPerRun + at : [])),
    shards,
  }));
  const runs = await engine.memoEach(splitTerms, inputs, noRelease);
  const groups = (runs[0] ?? []).map((_, n) => ({
    runs: runs.map((run) => run[n] as Stored<Buffer>),
    shards,
  }));
  const postings = (await engine.memoEach(joinTerms, groups, noRelease)).flat();
  const chunks = chunksOf(pages);
  const content = manifestOf(pages, chunks, shards);
  return [
    ...words,
    ...postings.map((input, n): PlannedFile => {
      return { path: pathOf(label, fileNames.shard(n)), renderer: "searchShard", input };
    }),
    ...chunks.map((input): PlannedFile => {
      const { page, first } = input.origins[0] as Origin;
      return { path: pathOf(label, fileNames.chunk(page, first)), renderer: "searchChunk", input };
    }),
    { path: pathOf(label, fileNames.manifest), renderer: "searchData", input: { content } },
  ];
}

function pathOf(label: string, name: string): string {
  return `${label}/${searchFilePath(name)}`;
}

/** This many pages are worked on together, so that an edit has only its own run done again. */
const pagesPerRun = 128;

async function documentPages(
  { pages, index }: SearchedRelease,
  { engine, noRelease }: Pipeline,
): Promise<StoredPage[]> {
  const runs = chunked(
    pages.map(({ name, links }) => [name, links] as const),
    pagesPerRun,
  );
  const linked = await engine.memoEach(linkedPages, runs, noRelease);
  const places = new Map(await engine.memo(pagePlaces, { index, linked }, noRelease));
  return pages.map(({ name, search }) => ({ name, ...search, ...(places.get(name) as PagePlace) }));
}

/** The pages that those of a run link to, each once for every page that does. */
const linkedPages: PipelineQuery<(readonly [string, Stored<PageLinks>])[], Stored<string[]>> = {
  name: "linked pages",
  parallel: false,
  run: (run, { values }) =>
    values.put(
      run.flatMap(([name, links]) => {
        const targets = values.get(links).destinations.flatMap((to) => to?.page ?? []);
        return [...new Set(targets)].filter((target) => target !== name);
      }),
    ),
};

const pagePlaces: PipelineQuery<
  { index: Lazy<PageIndex>; linked: readonly Stored<string[]>[] },
  [string, PagePlace][]
> = {
  name: "page places",
  parallel: false,
  async run({ index, linked }, { values }) {
    const { placesOf } = await import("../../site/search/static-rank.js");
    const { summaries, links } = index.get();
    const targets = linked.flatMap((one) => values.get(one));
    return [...placesOf(summaries, (page) => links.navigation(page), targets)];
  },
};

/**
 * What search takes from the titles: the word lists, and the pages that entries may lead to. Most
 * edits change neither, and then the reference is not indexed again.
 */
const ofTitles: PipelineQuery<
  { label: string; index: Lazy<PageIndex> },
  { words: PlannedFile[]; documents: Stored<Documents> }
> = {
  name: "search titles",
  parallel: false,
  async run({ label, index }, { values }) {
    const { wordLists } = await import("../../site/search/static-rank.js");
    const { summaries } = index.get();
    const words = wordLists(summaries).map(([name, content]) => {
      return { path: pathOf(label, name), renderer: "searchData" as const, input: { content } };
    });
    const titles = summaries.map(({ name, title }) => [name, title] as const);
    const attributes = summaries.flatMap(({ labels }) =>
      labels.filter(({ kind }) => kind === "abi").map(({ name }) => name),
    );
    return { words: planned(words, values), documents: values.put({ titles, attributes }) };
  },
};

const referencePages: PipelineQuery<
  { structures: SearchedRelease["structures"]; documents: Stored<Documents> },
  StoredPage[]
> = {
  name: "reference passages",
  parallel: false,
  async run({ structures, documents }, { values }) {
    const { indexReference } = await import("../../site/search/reference-passages.js");
    const models = await allSettled(structures.map((one) => one.get()));
    const pages = indexReference(models, values.get(documents));
    return Array.from(pages, (page) => ({ ...page, ...storedPage(page, values) }));
  },
};

/** Takes a run of pages, and gives its postings for each group of shards. */
export const splitTerms: PipelineQuery<
  { terms: readonly Stored<Buffer>[]; numbers: readonly number[]; shards: number },
  Stored<Buffer>[]
> = {
  name: "split terms",
  parallel: true,
  run({ terms, numbers, shards }, { values }) {
    const texts = terms.map((one) => values.get(one));
    return splitByShard(texts, numbers, shards).map((group) => values.put(group));
  },
};

/** Takes one group of shards from every run, and gives the postings of each of those shards. */
export const joinTerms: PipelineQuery<
  { runs: readonly Stored<Buffer>[]; shards: number },
  Stored<Buffer>[]
> = {
  name: "join terms",
  parallel: true,
  run({ runs, shards }, { values }) {
    const packed = runs.map((run) => values.get(run));
    return joinRuns(packed, shards).map((postings) => values.put(postings));
  },
};
