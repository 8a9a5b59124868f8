// `kerndoc diff`: two releases are read, and compared on each architecture.

import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Api, Pair } from "../diff/api.js";
import type { ModelByHeader, SharedHeaders } from "../diff/by-header.js";
import type { Diff } from "../diff/diff.js";
import type { Scope } from "../diff/scope.js";
import { allSettled } from "../engine/settled.js";
import type { Lazy, Stored, Values } from "../engine/values.js";
import { interfaceKinds } from "../model/kinds.js";
import type { Release } from "../source/release.js";
import { loadHeader, loadOutlines, type StoredModel } from "./assembly.js";
import { documentFacts } from "./documents.js";
import { loadParts } from "./interfaces.js";
import { diagnosticsOf, type ModelOptions, type ReleaseModel, readRelease } from "./model.js";
import type { Pipeline, PipelineQuery } from "./pipeline.js";

export interface Comparison {
  readonly diff: Diff;
  readonly scope: Scope;
}

export interface ReleasesCompared extends Comparison {
  readonly diagnostics: Pair<readonly Diagnostic[]>;
}

interface ToCompare extends Pair<StoredModel> {
  readonly headers: Lazy<Promise<SharedHeaders>>;
}

/** It runs on the main thread, where the architectures can share the headers that are loaded. */
const compareOnArch: PipelineQuery<ToCompare, Stored<Comparison>> = {
  name: "compare on one architecture",
  parallel: false,
  async run({ before, after, headers }, { values }) {
    const all = await headers.get();
    const apiOf = (model: StoredModel): Api => all.apiOf(byHeader(model, values));
    return values.putShared(await compare({ before: apiOf(before), after: apiOf(after) }));
  },
};

export interface DiffOptions extends ModelOptions {
  /** Whether to give advice on what the new release adds. */
  readonly advice: boolean;
}

export async function diffReleases(
  releases: Pair<Release>,
  options: DiffOptions,
  pipeline: Pipeline,
): Promise<ReleasesCompared> {
  // One after the other, so that what is the same in both is read once.
  const before = await readRelease(documentFacts, releases.before, options, pipeline);
  const after = await readRelease(documentFacts, releases.after, options, pipeline);
  const models = before.models.map((old, n) => ({
    before: old,
    after: after.models[n] as ReleaseModel,
  }));
  const all = await allSettled(models.map((one) => compareModels(one.before, one.after, pipeline)));
  const diffs = all.map(({ diff }) => diff);
  const { mergeDiffs } = await import("../diff/arches.js");
  const { joinScopes } = await import("../diff/scope.js");
  return {
    diff: mergeDiffs(
      options.advice ? await addAdvice(diffs, models, releases.after, pipeline) : diffs,
    ),
    scope: joinScopes(all.map(({ scope }) => scope)),
    diagnostics: { before: diagnosticsOf(before), after: diagnosticsOf(after) },
  };
}

export async function compareModels(
  before: ReleaseModel,
  after: ReleaseModel,
  { engine, noRelease }: Pipeline,
): Promise<Comparison> {
  if (before.stored && after.stored) {
    const headers = engine.lazy("shared headers", null, async () => {
      const { SharedHeaders } = await import("../diff/by-header.js");
      return new SharedHeaders();
    });
    const input = { before: before.stored, after: after.stored, headers };
    return engine.values.getShared(await engine.memo(compareOnArch, input, noRelease));
  }
  const { Api } = await import("../diff/api.js");
  const [old, now] = [await before.model.get(), await after.model.get()];
  return compare({ before: new Api(old), after: new Api(now) });
}

/** `diffs` and `models` have an item for each architecture, and `release` is the new one. */
export async function addAdvice(
  diffs: readonly Diff[],
  models: readonly Pair<ReleaseModel>[],
  release: Release,
  pipeline: Pipeline,
): Promise<readonly Diff[]> {
  const { mayAdd } = await import("../diff/advice/additions.js");
  if (!diffs.some(({ changes }) => changes.some(mayAdd))) return diffs;
  const { Api } = await import("../diff/api.js");
  const { SharedHeaders } = await import("../diff/by-header.js");
  const { withAdvice } = await import("./advice.js");
  const headers = new SharedHeaders();
  const apiOf = async ({ stored, model }: ReleaseModel): Promise<Api> =>
    stored ? headers.apiOf(byHeader(stored, pipeline.engine.values)) : new Api(await model.get());
  const onEachArch = models.map(async ({ before, after }, n) => ({
    diff: diffs[n] as Diff,
    apis: { before: await apiOf(before), after: await apiOf(after) },
  }));
  return withAdvice(await allSettled(onEachArch), release, pipeline);
}

export function byHeader(
  { head, headers, interfaces }: StoredModel,
  values: Values,
): ModelByHeader {
  return {
    head,
    headers: headers.map((header) => ({
      name: header.name,
      id: `${header.name} ${header.facts} ${header.documented}`,
      outlines: loadOutlines(header, values),
      load: () => loadHeader(header, values),
    })),
    interfaces: interfaceKinds.flatMap((kind) => {
      const parts = interfaces[kind];
      return parts ? [{ kind, id: parts.join(), load: () => loadParts(parts, values) }] : [];
    }),
  };
}

async function compare(apis: Pair<Api>): Promise<Comparison> {
  const { diffApis } = await import("../diff/index.js");
  const { scopeOf } = await import("../diff/scope.js");
  return { diff: diffApis(apis), scope: scopeOf([apis.before.model], [apis.after.model]) };
}
