// `kerndoc diff`: two releases are read, and compared on each architecture.

import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Pair } from "../diff/api.js";
import type { Diff } from "../diff/diff.js";
import type { Scope } from "../diff/scope.js";
import { allSettled } from "../engine/settled.js";
import type { Stored } from "../engine/values.js";
import type { Model } from "../model/model.js";
import type { Release } from "../source/release.js";
import { loadModel, type StoredModel } from "./assembly.js";
import { documentFacts } from "./documents.js";
import { diagnosticsOf, type ModelOptions, type ReleaseModel, readRelease } from "./model.js";
import type { Pipeline, PipelineQuery } from "./pipeline.js";

export interface Comparison {
  readonly diff: Diff;
  readonly scope: Scope;
}

export interface ReleasesCompared extends Comparison {
  readonly diagnostics: Pair<readonly Diagnostic[]>;
}

/** Each thread takes whole architectures, so no model crosses threads or outlives its comparison. */
export const compareOnArch: PipelineQuery<Pair<StoredModel>, Stored<Comparison>> = {
  name: "compare on one architecture",
  parallel: true,
  weight: 64,
  run: async ({ before, after }, { values }) =>
    values.put(await compare(loadModel(before, values), loadModel(after, values))),
};

export async function diffReleases(
  releases: Pair<Release>,
  options: ModelOptions,
  pipeline: Pipeline,
): Promise<ReleasesCompared> {
  // One after the other, so that what is the same in both is read once.
  const before = await readRelease(documentFacts, releases.before, options, pipeline);
  const after = await readRelease(documentFacts, releases.after, options, pipeline);
  const all = await allSettled(
    before.models.map((old, n) => compareModels(old, after.models[n] as ReleaseModel, pipeline)),
  );
  const { mergeDiffs } = await import("../diff/arches.js");
  const { joinScopes } = await import("../diff/scope.js");
  return {
    diff: mergeDiffs(all.map(({ diff }) => diff)),
    scope: joinScopes(all.map(({ scope }) => scope)),
    diagnostics: { before: diagnosticsOf(before), after: diagnosticsOf(after) },
  };
}

export async function compareModels(
  before: ReleaseModel,
  after: ReleaseModel,
  { engine, noRelease }: Pipeline,
): Promise<Comparison> {
  if (!before.stored || !after.stored)
    return compare(await before.model.get(), await after.model.get());
  const parts = { before: before.stored, after: after.stored };
  return engine.values.get(await engine.memo(compareOnArch, parts, noRelease));
}

async function compare(before: Model, after: Model): Promise<Comparison> {
  const { diffModels } = await import("../diff/index.js");
  const { scopeOf } = await import("../diff/scope.js");
  return { diff: diffModels(before, after), scope: scopeOf([before], [after]) };
}
