// A model is what the documents say of the API, joined with what the headers define. It is large,
// and a rebuild can often do without it, so it is assembled only when something asks for it.

import type { Arch } from "../c/arch.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/input-error.js";
import { allSettled } from "../engine/settled.js";
import type { Lazy, Stored } from "../engine/values.js";
import type { PageFacts } from "../model/facts.js";
import type { Model } from "../model/model.js";
import type { Document } from "../read/documents.js";
import type { Release } from "../source/release.js";
import type { TimelineRelease } from "../timeline/reader.js";
import { defaultArch } from "./arches.js";
import { loadModel, type ModelParts, type StoredModel, storeModel } from "./assembly.js";
import { type DocumentFacts, documentFacts, readDocuments } from "./documents.js";
import { sourceOf } from "./environment.js";
import { type HeaderChoice, readHeaders } from "./headers.js";
import { readInterfaces } from "./interfaces.js";
import type { Pipeline, PipelineQuery } from "./pipeline.js";

export interface ModelOptions {
  /** Undefined for the default, or for whichever a saved model has. */
  readonly arches: readonly Arch[] | undefined;
  readonly only: readonly string[];
  /** The parts to read, if not all. What the others have is unknown. */
  readonly choice?:
    | {
        readonly headers: ReadonlySet<string>;
        readonly documents: boolean;
        readonly interfaces: boolean;
      }
    | undefined;
  /** Under `only`, the headers that define these are read. By default, the names that it documents. */
  readonly names?: Stored<string[]> | undefined;
  /** Called once the workers have headers to read, so that this thread can do other work meanwhile. */
  readonly onQueued?: (() => void) | undefined;
}

/** A release's model on one architecture. */
export interface ReleaseModel {
  readonly model: Lazy<Promise<Model>>;
  /** Undefined for a saved model. */
  readonly parts: ModelParts | undefined;
  /** The model without `usedBy`, for loading one header at a time. Undefined for a saved model. */
  readonly stored: StoredModel | undefined;
  /** For a release of a timeline, which answers look-ups without its whole model. */
  readonly inTimeline?: TimelineRelease;
  /** Those of its headers and interfaces. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface ReleaseRead<Result> {
  readonly documents: readonly (Result & { readonly document: Document })[];
  /** One for each architecture asked for. */
  readonly models: readonly ReleaseModel[];
}

/** Reads a release's documents once, with `query`, and its headers on each architecture. */
export async function readRelease<Result extends DocumentFacts>(
  query: PipelineQuery<Document, Result>,
  release: Release,
  { arches, only, choice, names, onQueued }: ModelOptions,
  pipeline: Pipeline,
): Promise<ReleaseRead<Result>> {
  const { contents, label } = release;
  const { engine } = pipeline;
  if (release.timeline) {
    return {
      documents: [],
      models: await readFromTimeline(release.timeline, label, arches, pipeline),
    };
  }
  if (contents.kind === "model") {
    return {
      documents: [],
      models: [await readSavedModel(release, contents.file, arches, pipeline)],
    };
  }
  const all = arches ?? [defaultArch];
  const headersFor = (wanted: HeaderChoice | undefined) =>
    readHeaders(release, all, wanted, pipeline, onQueued);
  // Under `--only` the documents say which headers are wanted. Otherwise both are read at once.
  const early = only.length > 0 && contents.kind === "tree" ? undefined : headersFor(choice);
  const reading = choice?.documents === false ? [] : readDocuments(query, release, only, pipeline);
  const ownNames = async (): Promise<Stored<string[]>> =>
    engine.memo(documentedNames, [factsIn(await reading)], pipeline.noRelease);
  const late = async () => headersFor({ names: names ?? (await ownNames()) });
  const hasInterfaces = choice?.interfaces ?? only.length === 0;
  const [documents, headers, ofInterfaces] = await allSettled([
    reading,
    early ?? late(),
    hasInterfaces && contents.kind === "tree" ? readInterfaces(release, all, pipeline) : undefined,
  ]);
  const facts = factsIn(documents);
  const models = await allSettled(
    all.map(async ({ name: arch }, n): Promise<ReleaseModel> => {
      const { headers: defined, unread, diagnostics = [] } = headers[n] ?? {};
      const interfaces = ofInterfaces?.[n];
      const lacking = release.unread;
      const parts = { label, arch, facts, headers: defined, unread, lacking, interfaces };
      const stored = await storeModel(parts, pipeline);
      const model = engine.lazy("model", stored, async (own) => loadModel(own, engine.values));
      return {
        model,
        parts,
        stored,
        diagnostics: [...diagnostics, ...(interfaces?.diagnostics ?? [])],
      };
    }),
  );
  return { documents, models };
}

export interface ModelsRead {
  /** One for each architecture asked for. */
  readonly models: Model[];
  /** How many documents the release has. */
  readonly documents: number;
  readonly diagnostics: Diagnostic[];
}

export async function readModels(
  release: Release,
  options: ModelOptions,
  pipeline: Pipeline,
): Promise<ModelsRead> {
  const read = await readRelease(documentFacts, release, options, pipeline);
  return {
    models: await allSettled(read.models.map(({ model }) => model.get())),
    documents: read.documents.length,
    diagnostics: diagnosticsOf(read),
  };
}

export function diagnosticsOf({ documents, models }: ReleaseRead<DocumentFacts>): Diagnostic[] {
  return [...documents, ...models].flatMap(({ diagnostics }) => diagnostics);
}

function factsIn(documents: readonly DocumentFacts[]): Stored<PageFacts[]>[] {
  return documents.flatMap(({ facts }) => facts ?? []);
}

/**
 * For `ModelOptions.names`, so that all of `releases` have the same headers read. Otherwise a header
 * whose documents one of them lacks would be unknown there. Undefined where that makes no difference.
 */
export async function namesDocumentedIn<Result extends DocumentFacts>(
  query: PipelineQuery<Document, Result>,
  releases: readonly Release[],
  only: readonly string[],
  pipeline: Pipeline,
): Promise<Stored<string[]> | undefined> {
  const trees = releases.filter(({ contents }) => contents.kind === "tree");
  if (only.length === 0 || trees.length < 2) return undefined;
  const facts: Stored<PageFacts[]>[][] = [];
  for (const tree of trees) facts.push(factsIn(await readDocuments(query, tree, only, pipeline)));
  return pipeline.engine.memo(documentedNames, facts, pipeline.noRelease);
}

/** Takes the facts of each release. */
const documentedNames: PipelineQuery<readonly Stored<PageFacts[]>[][], Stored<string[]>> = {
  name: "documented names",
  parallel: false,
  async run(releases, { values }) {
    const { documentedNames } = await import("../model/documented-entries.js");
    const names = releases.flatMap((facts) => [
      ...documentedNames(facts.flatMap((one) => values.get(one))),
    ]);
    return values.put([...new Set(names)]);
  },
};

async function readSavedModel(
  release: Release,
  file: string,
  arches: readonly Arch[] | undefined,
  pipeline: Pipeline,
): Promise<ReleaseModel> {
  const { parseSavedModel } = await import("../model/saved.js");
  const source = sourceOf(pipeline.traceOf(release));
  const shown = release.describe(file);
  const saved = await parseSavedModel(source.text(file) ?? "", shown);
  const other = arches?.find(({ name }) => name !== saved.arch);
  if (other) {
    const reason = `this model was saved for ${saved.arch}, and knows nothing of ${other.name}`;
    throw new InputError(reason, { file: shown, line: 0 });
  }
  const label = release.labelled ? release.label : saved.label;
  const input = { content: source.stamp(file), label };
  const model = pipeline.engine.lazy("saved model", input, async () => ({ ...saved, label }));
  return { model, parts: undefined, stored: undefined, diagnostics: [] };
}

async function readFromTimeline(
  { file, position }: NonNullable<Release["timeline"]>,
  label: string,
  arches: readonly Arch[] | undefined,
  { engine }: Pipeline,
): Promise<ReleaseModel[]> {
  const timeline = (await import("../timeline/reader.js")).timelineOf(file);
  const saved = timeline.archesAt(position);
  const byDefault = saved.includes(defaultArch.name) ? [defaultArch.name] : saved.slice(0, 1);
  return (arches?.map(({ name }) => name) ?? byDefault).map((arch) => {
    const inTimeline = timeline.release(position, arch, label);
    const model = engine.lazy("timeline", { file, position, arch, label }, async () => {
      // Paths and code are made from a whole model, so it is checked as a saved one is.
      const { parseSavedModel } = await import("../model/saved.js");
      const whole = inTimeline.model();
      await parseSavedModel(JSON.stringify(whole), `${file.name}#${label}`);
      return whole;
    });
    return { model, parts: undefined, stored: undefined, inTimeline, diagnostics: [] };
  });
}
