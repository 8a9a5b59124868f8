// The files of a release's two search indexes. Only those whose content changes are written again.
import { pageUrl } from "../emit/html/urls.js";
import type { Lazy, Stored } from "../engine/values.js";
import type { Model } from "../model/model.js";
import type { Entry } from "../site/search/format.js";
import { indexFiles, joinRuns, packRun, shardCount, splitByShard } from "../site/search/shards.js";
import type { PageParts } from "./documents.js";
import { type PlannedFile, planned } from "./files.js";
import type { PageIndex } from "./links.js";
import type { Pipeline, PipelineQuery } from "./pipeline.js";

/** The terms of this many pages are split by shard together, so an edit has only its run split again. */
const pagesPerRun = 128;

export const splitTerms: PipelineQuery<
  { terms: readonly Stored<string>[]; first: number; shards: number },
  Stored<Buffer>
> = {
  name: "split terms",
  parallel: true,
  run({ terms, first, shards }, { values }) {
    const texts = terms.map((one) => values.get(one));
    return values.put(packRun(splitByShard(texts, first, shards)));
  },
};

const textIndex: PipelineQuery<
  {
    label: string;
    pages: readonly (readonly [string, string])[];
    runs: Stored<Buffer>[];
    shards: number;
  },
  PlannedFile[]
> = {
  name: "text index",
  parallel: false,
  run({ label, pages, runs, shards }, { values }) {
    const entries = pages.map(([name, title]): Entry => [title, pageUrl("", name), "page", name]);
    const packed = runs.map((run) => values.get(run));
    return planned(indexFiles(label, "text", entries, joinRuns(packed, shards)), values);
  },
};

export async function textIndexFiles(
  label: string,
  pages: readonly PageParts[],
  { engine, noRelease }: Pipeline,
): Promise<PlannedFile[]> {
  const shards = shardCount(pages.reduce((sum, { termsLength }) => sum + termsLength, 0));
  const inputs = Array.from({ length: Math.ceil(pages.length / pagesPerRun) }, (_, n) => {
    const first = n * pagesPerRun;
    return {
      terms: pages.slice(first, first + pagesPerRun).map(({ terms }) => terms),
      first,
      shards,
    };
  });
  const runs = await engine.memoEach(splitTerms, inputs, noRelease);
  const titles = pages.map(({ name, title }) => [name, title] as const);
  return engine.memo(textIndex, { label, pages: titles, runs, shards }, noRelease);
}

export const nameIndex: PipelineQuery<
  { label: string; index: Lazy<PageIndex>; model: Lazy<Promise<Model>> },
  PlannedFile[]
> = {
  name: "name index",
  parallel: false,
  async run({ label, index, model }, { values }) {
    const { nameIndexFiles } = await import("../site/search/name-index.js");
    return planned(nameIndexFiles(label, index.get().summaries, await model.get()), values);
  },
};
