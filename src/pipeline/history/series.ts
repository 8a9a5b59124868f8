// Opens any list of sources as a `Series` (see history/series.ts): trees, saved models, ranges and
// timelines alike. Releases are read one after another, and only the names of their stored parts
// are kept, so memory does not grow with their number.
import { once } from "../../collections/once.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { SharedHeaders } from "../../diff/by-header.js";
import { allSettled } from "../../engine/settled.js";
import type { Values } from "../../engine/values.js";
import { requestsIn, Series, type SeriesRelease, wholeRelease } from "../../history/series.js";
import { allEntries, interfaceKinds } from "../../model/kinds.js";
import type { Model } from "../../model/model.js";
import { namesDefinedIn } from "../../model/outline.js";
import type { Project } from "../../source/project.js";
import { expandSources } from "../../source/range.js";
import { openRelease, type Patches, type Release } from "../../source/release.js";
import { checkNarrowable, checkOrder, type Named, toldApart } from "../../source/releases.js";
import { splitTimeline } from "../../source/timeline-file.js";
import { loadModel, type StoredModel } from "../assembly.js";
import { byHeader } from "../diff.js";
import { documentFacts } from "../documents.js";
import { finishHeaders } from "../headers.js";
import { diagnosticsOf, type ModelOptions, type ReleaseModel, readRelease } from "../model.js";
import { checkModelsRead } from "../nothing-read.js";
import { type Pipeline, type Progress, type WorkOptions, withPipeline } from "../pipeline.js";
import { withIncludes } from "./headers.js";

export interface SeriesOptions extends ModelOptions, WorkOptions {
  /** As on the command line, oldest first. */
  readonly sources: readonly string[];
  /** It is laid over the last release. */
  readonly patch?: Patches | undefined;
  readonly project?: Project | undefined;
  /** The part of `only` that must apply to the sources. */
  readonly onlyFlag?: readonly string[];
  /** The headers to read of each tree, with those that they include. By default, all. */
  readonly headers?: ReadonlySet<string> | undefined;
  /** Told what is wrong in each release, once that has been read. */
  readonly tell?: (release: Release, diagnostics: readonly Diagnostic[]) => void;
}

/** Does `work` with the releases on the first of `arches`. The series is of no use after that. */
export function withSeries<T>(
  options: SeriesOptions,
  work: (series: Series, pipeline: Pipeline, releases: readonly Named[]) => T | Promise<T>,
): Promise<T> {
  return withEachRelease(options, async (releases, pipeline) => {
    const { read } = await readEach(releases, options, pipeline);
    return work(await seriesOnArch(read, 0, pipeline), pipeline, read);
  });
}

/**
 * Does `work` with each release's models, one for each architecture. Those of the last release are
 * whole. The others are for dating its entries: they share what they have in common, have no
 * `usedBy`, and are of no use once `work` has ended.
 */
export function withModels<T>(
  options: SeriesOptions,
  work: (releases: Model[][]) => T | Promise<T>,
): Promise<T> {
  return withEachRelease(options, async (releases, pipeline) => {
    const { read, checkLast } = await readEach(releases, options, pipeline);
    const { label, models } = read.at(-1) as ReadInSeries;
    const last = await allSettled(
      models.map(async ({ model }) => ({ ...(await model.get()), label })),
    );
    checkLast(last);
    const earlier = read.slice(0, -1);
    const series = await allSettled(models.map((_, arch) => seriesOnArch(earlier, arch, pipeline)));
    const modelsAt = (position: number) =>
      series.flatMap((one) => one.releases[position]?.model ?? []);
    return work([...earlier.map((_, position) => modelsAt(position)), last]);
  });
}

interface ReadInSeries extends Named, Pick<Release, "version"> {
  /** One for each architecture. */
  readonly models: readonly ReleaseModel[];
}

async function readEach(
  releases: AsyncIterable<Release>,
  options: SeriesOptions,
  pipeline: Pipeline,
): Promise<{ read: ReadInSeries[]; checkLast(models: Model[]): void }> {
  const read: ReadInSeries[] = [];
  let checkLast = (_: Model[]): void => {};
  for await (const release of releases) {
    const headers =
      options.headers && (await withIncludes(options.headers, release, options, pipeline));
    const choice = headers ? { headers, documents: true, interfaces: true } : options.choice;
    const result = await readRelease(documentFacts, release, { ...options, choice }, pipeline);
    const label = await labelOf(release, result.models);
    checkOrder(read.at(-1), { ...release, label });
    const diagnostics = diagnosticsOf(result);
    options.tell?.(release, diagnostics);
    const documents = result.documents.length;
    checkLast = (models) => checkModelsRead(release, { models, documents, diagnostics });
    const { labelled, version, ref, folder } = release;
    // Kept diagnostics would make memory grow with the number of releases.
    const models = result.models.map((model) => ({ ...model, diagnostics: [] }));
    read.push({ label, labelled, version, ref, folder, models });
  }
  return { read: toldApart(read), checkLast };
}

/** A saved model has its label inside it. */
export async function labelOf(release: Release, [first]: readonly ReleaseModel[]): Promise<string> {
  const isSavedModel = first && !first.stored && !first.inTimeline;
  return isSavedModel ? (await first.model.get()).label : release.label;
}

function seriesOnArch(
  read: readonly ReadInSeries[],
  arch: number,
  pipeline: Pipeline,
): Promise<Series> {
  const releases = read.map(({ label, models }) => ({
    label,
    model: models[arch] as ReleaseModel,
  }));
  return seriesOf(releases, pipeline);
}

/**
 * What a thread keeps of one release speeds up the next, but more and more of it is about headers
 * that have since changed. So it is all freed after this many releases.
 */
const releasesPerCleanUp = 5;

/** Gives `work` the releases, each of which is opened only when its turn has come. */
export function withEachRelease<T>(
  options: SeriesOptions,
  work: (releases: AsyncIterable<Release>, pipeline: Pipeline) => Promise<T>,
): Promise<T> {
  const { patch, onlyFlag = [] } = options;
  const sources = expandSources(options.sources);
  const bar = new ProgressBar(sources.length, options.progress);
  async function* openEach(pipeline: Pipeline): AsyncGenerator<Release> {
    let hasTree = false;
    for (const [position, source] of sources.entries()) {
      const isLast = position === sources.length - 1;
      const release = await openRelease(source, options.project, isLast ? patch : undefined);
      const { kind } = release.contents;
      hasTree ||= kind === "tree";
      // `--only` allows a saved model beside a tree, so that is checked when all have been seen.
      if (kind !== "model" || (isLast && !hasTree)) checkNarrowable([release], onlyFlag);
      if (kind !== "model") bar.start(position, release.label);
      if (kind !== "model" && position % releasesPerCleanUp === releasesPerCleanUp - 1) {
        await finishHeaders(pipeline);
        pipeline.engine.values.forgetShared();
      }
      yield release;
    }
  }
  // Opening the cache would take a good part of the time that a timeline needs to answer.
  const cache = sources.every((source) => splitTimeline(source)) ? false : options.cache;
  return withPipeline({ ...options, cache, progress: bar.show }, (pipeline) =>
    work({ [Symbol.asyncIterator]: () => openEach(pipeline) }, pipeline),
  );
}

/** The series of releases that `readRelease` has read. */
export async function seriesOf(
  releases: readonly { readonly label: string; readonly model: ReleaseModel }[],
  { engine }: Pipeline,
): Promise<Series> {
  const headers = new SharedHeaders();
  const all: SeriesRelease[] = [];
  for (const { label, model } of releases) {
    const stored = model.stored && { ...model.stored, head: { ...model.stored.head, label } };
    all.push(
      stored
        ? storedRelease(stored, headers, engine.values)
        : (model.inTimeline?.labelled(label) ??
            wholeRelease({ ...(await model.model.get()), label })),
    );
  }
  return new Series(all);
}

function storedRelease(stored: StoredModel, headers: SharedHeaders, values: Values): SeriesRelease {
  const parts = byHeader(stored, values);
  const api = headers.apiOf(parts);
  const outlines = parts.headers.flatMap((part) => part.outlines);
  return {
    api,
    model: () => loadModel(stored, values),
    names: () => [
      ...outlines.flatMap(namesDefinedIn),
      ...allEntries(api.model, interfaceKinds).map(({ name }) => name),
    ],
    requests: once(() => requestsIn(api.model)),
  };
}

/** Puts `[####      ] 12/49` before each stage, where there are several releases. */
class ProgressBar {
  private done = 0;

  constructor(
    private readonly total: number,
    private readonly progress: Progress | undefined,
  ) {}

  start(position: number, label: string): void {
    this.done = position;
    // A stage of no files moves the bar on a terminal, and prints no line in a log.
    this.show(label, 0);
  }

  readonly show: Progress = (stage, files) => {
    const { done, total } = this;
    const bar = "#".repeat(Math.floor((20 * done) / total)).padEnd(20);
    this.progress?.(total > 2 ? `[${bar}] ${done + 1}/${total} ${stage}` : stage, files);
  };
}
