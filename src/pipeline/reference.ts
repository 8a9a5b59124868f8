// What a site shows of its models: the API reference, the changes from release to release, and
// what the pages of documents gain.
import type { Lazy, Stored } from "../engine/values.js";
import type { Model } from "../model/model.js";
import type { ApiPlan } from "../site/reference/index.js";
import type { PageNotes } from "../site/reference/views.js";
import { type PlannedFile, planned } from "./files.js";
import type { Pipeline, PipelineQuery } from "./pipeline.js";

export interface ModelledRelease {
  readonly label: string;
  readonly model: Lazy<Promise<Model>>;
  readonly hasPages: boolean;
}

export type Reference = Lazy<Promise<ApiPlan>>;

/** `releases` are all those of the site, oldest first. */
export function referenceOf(releases: readonly ModelledRelease[], { engine }: Pipeline): Reference {
  return engine.lazy("reference", releases, async (all) => {
    const { planApi } = await import("../site/reference/index.js");
    return planApi(
      await Promise.all(all.map(async (one) => ({ ...one, model: await one.model.get() }))),
    );
  });
}

export const referenceFiles: PipelineQuery<{ label: string; reference: Reference }, PlannedFile[]> =
  {
    name: "reference files",
    parallel: false,
    run: async ({ label, reference }, { values }) =>
      planned((await reference.get()).filesOf(label), values),
  };

/** For each page that gains anything. */
export const pageNotes: PipelineQuery<
  { label: string; reference: Reference },
  [page: string, notes: Stored<PageNotes>][]
> = {
  name: "page notes",
  parallel: false,
  run: async ({ label, reference }, { values }) =>
    Array.from((await reference.get()).notesOf(label), ([page, notes]) => [
      page,
      values.put(notes),
    ]),
};
