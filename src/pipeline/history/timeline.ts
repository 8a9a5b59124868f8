// `kerndoc timeline`: reads releases one after another, and packs their models into one file.
import { once } from "../../collections/once.js";
import { InputError } from "../../diagnostics/input-error.js";
import { endTurn } from "../../engine/turn.js";
import { isLabel } from "../../source/label.js";
import { expandSources } from "../../source/range.js";
import type { Release } from "../../source/release.js";
import { openTimeline, splitTimeline } from "../../source/timeline-file.js";
import { compareVersions, releaseVersion, type Version } from "../../source/versions.js";
import type { ListedRelease, ModelInParts } from "../../timeline/format.js";
import { type Timeline, timelineOf } from "../../timeline/reader.js";
import { partsOfModel, partsOfStored } from "../../timeline/split.js";
import { TimelineWriter } from "../../timeline/writer.js";
import { parseArch } from "../arches.js";
import { byHeader } from "../diff.js";
import { documentFacts } from "../documents.js";
import { diagnosticsOf, type ReleaseModel, readRelease } from "../model.js";
import { checkModelsRead } from "../nothing-read.js";
import type { Pipeline } from "../pipeline.js";
import { labelOf, type SeriesOptions, withEachRelease } from "./series.js";

export interface TimelineOptions extends SeriesOptions {
  /** That of kerndoc. */
  readonly version: string;
}

export interface MadeTimeline {
  readonly bytes: Buffer;
  readonly labels: readonly string[];
  /** How many of the releases were read, and not copied from the timeline that came first. */
  readonly added: number;
}

export function makeTimeline(given: TimelineOptions): Promise<MadeTimeline> {
  const [first = "", ...rest] = given.sources;
  const earlier = timelineIn(first);
  const saved = earlier?.archesAt(0);
  // What is added to a timeline is read for the architectures that it has.
  const arches = given.arches ?? saved?.map(parseArch);
  const isWhole = splitTimeline(first)?.choice === undefined && !(given.patch && rest.length === 0);
  const hasSameArches = arches?.map(({ name }) => name).join() === saved?.join();
  const base = isWhole && hasSameArches ? earlier : undefined;
  const options = { ...given, arches, sources: expandSources(base ? rest : given.sources) };
  return withEachRelease(options, async (releases, pipeline) => {
    if (!options.sources.every(splitTimeline)) pipeline.engine.expectWork();
    const writer = new TimelineWriter(base);
    const copied = writer.releases.length;
    const write = (read: ReleaseInParts | undefined): void => {
      if (!read) return;
      checkFits(read, writer.releases);
      writer.add({ label: read.label, tree: read.tree }, read.models);
    };
    let previous: ReleaseInParts | undefined;
    for await (const release of releases) {
      const tree = treeOf(release);
      const isRepeat = (one: Pick<ListedRelease, "label" | "tree"> | undefined): boolean =>
        one?.label === release.label && one.tree === tree;
      // A range may repeat what the timeline has, so that the same command can keep it up to date.
      if (tree !== undefined && [...writer.releases, previous].some(isRepeat)) continue;
      const unwritten = previous;
      previous = await readWhile(
        () => write(unwritten),
        (onQueued) => readInParts(release, { ...options, onQueued }, pipeline),
      );
    }
    write(previous);
    sortByVersion(writer.releases);
    const labels = writer.releases.map(({ label }) => label);
    return { bytes: writer.finish(), labels, added: labels.length - copied };
  });
}

/**
 * Only the main thread can write, so it does `meanwhile` as soon as the workers have their share of
 * `read`. If they get none, it does so afterwards.
 */
async function readWhile<T>(
  meanwhile: () => void,
  read: (onQueued: () => void) => Promise<T>,
): Promise<T> {
  const start = once(() => endTurn().then(meanwhile));
  // A failure is thrown below, once the reading has ended.
  const result = await read(() => void start().catch(() => {}));
  await start();
  return result;
}

function timelineIn(source: string): Timeline | undefined {
  const found = splitTimeline(source);
  return found && timelineOf(openTimeline(found.path));
}

/** The id of the git tree that a release is, or that it was read from. */
function treeOf({ timeline, ref, patchedFiles }: Release): string | undefined {
  if (timeline) return timelineOf(timeline.file).directory.releases[timeline.position]?.tree;
  return patchedFiles.length === 0 ? ref?.tree : undefined;
}

interface ReleaseInParts extends Omit<ListedRelease, "models"> {
  readonly models: readonly ModelInParts[];
}

async function readInParts(
  release: Release,
  options: TimelineOptions,
  pipeline: Pipeline,
): Promise<ReleaseInParts> {
  const read = await readRelease(documentFacts, release, options, pipeline);
  const diagnostics = diagnosticsOf(read);
  options.tell?.(release, diagnostics);
  const [first] = read.models;
  // The check needs whole models. Only a release without headers can fail it, and that is small.
  if (first?.stored && !first.stored.headers.some(({ outlines }) => outlines)) {
    const models = await Promise.all(read.models.map(({ model }) => model.get()));
    checkModelsRead(release, { models, documents: read.documents.length, diagnostics });
  }
  const inParts = async ({ stored, inTimeline, model }: ReleaseModel): Promise<ModelInParts> =>
    stored
      ? partsOfStored(byHeader(stored, pipeline.engine.values), options.version)
      : (inTimeline?.inParts() ?? partsOfModel(await model.get()));
  return {
    label: await labelOf(release, read.models),
    tree: treeOf(release),
    models: await Promise.all(read.models.map(inParts)),
  };
}

function checkFits({ label, models }: ReleaseInParts, earlier: readonly ListedRelease[]): void {
  if (!isLabel(label)) {
    throw new InputError(`${JSON.stringify(label)} cannot be a label: give one with LABEL=SOURCE`);
  }
  if (earlier.some((one) => one.label === label)) {
    throw new InputError(
      `two releases would be called ${label}: leave one out, or give it a label with LABEL=SOURCE`,
    );
  }
  const archesOf = (all: readonly { arch: string }[]) => all.map(({ arch }) => arch).join(", ");
  const [first] = earlier;
  if (first && archesOf(first.models) !== archesOf(models)) {
    throw new InputError(
      `${first.label} is laid out for ${archesOf(first.models)} and ${label} for ` +
        `${archesOf(models)}: a timeline has the same architectures in every release`,
    );
  }
}

/** This lets an older release be added too. If any label is no version, the order stays as it is. */
function sortByVersion(releases: ListedRelease[]): void {
  if (!releases.every(({ label }) => releaseVersion(label))) return;
  const versionOf = ({ label }: ListedRelease): Version => releaseVersion(label) ?? [];
  releases.sort((a, b) => compareVersions(versionOf(a), versionOf(b)));
}
