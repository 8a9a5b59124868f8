// The releases that a site knows of, and the pages of what changed between them. Some releases are
// shown, with all their pages. Those of a timeline only tell since when an entry has existed.

import type { Arch } from "../../c/arch.js";
import type { Api } from "../../diff/api.js";
import { allSettled } from "../../engine/settled.js";
import type { Lazy, Stored } from "../../engine/values.js";
import type { Model } from "../../model/model.js";
import { type Step, stepsAmong } from "../../site/reference/changes/span.js";
import type { UnlinkedChanges } from "../../site/reference/changes/step.js";
import type { Release } from "../../source/release.js";
import type { TimelineFile } from "../../source/timeline-file.js";
import { compareVersions, versionNear } from "../../source/versions.js";
import { defaultArch } from "../arches.js";
import { documentFacts } from "../documents.js";
import { type ReleaseModel, readRelease } from "../model.js";
import type { Pipeline, PipelineQuery } from "../pipeline.js";
import { type PlannedFile, planned } from "./files.js";

export interface KnownRelease {
  readonly label: string;
  /** That of its Makefile. */
  readonly version?: string | undefined;
  /** One for each of the site's architectures. A timeline may lack any but the first. */
  readonly models: readonly (ReleaseModel | undefined)[];
  /** Absent for a release of a timeline. */
  readonly shown?: {
    readonly hasPages: boolean;
    /** The structure of each of `models`: see `modelStructure`. */
    readonly structures: readonly Lazy<Promise<Model>>[];
  };
}

/** Every release must have a model for the first of `arches`. It may lack the others. */
export async function readTimeline(
  releases: readonly Release[],
  arches: readonly Arch[] = [defaultArch],
  pipeline: Pipeline,
): Promise<KnownRelease[]> {
  if (releases.length === 0) return [];
  const { timelineOf } = await import("../../timeline/reader.js");
  const files = new Set(releases.flatMap(({ timeline }) => timeline?.file ?? []));
  await pipeline.engine.memoEach(validTimeline, [...files], pipeline.noRelease);
  return allSettled(
    releases.map(async (release) => {
      const { label, timeline } = release;
      const saved = timeline ? timelineOf(timeline.file).archesAt(timeline.position) : [];
      const own = arches.filter(({ name }, n) => n === 0 || saved.includes(name));
      const { models } = await readRelease(
        documentFacts,
        release,
        { arches: own, only: [] },
        pipeline,
      );
      return { label, models: arches.map((arch) => models[own.indexOf(arch)]) };
    }),
  );
}

const validTimeline: PipelineQuery<TimelineFile, null> = {
  name: "valid timeline",
  parallel: false,
  async run(file) {
    await (await import("../../timeline/validate.js")).validateTimeline(file);
    return null;
  },
};

type Versioned = Pick<KnownRelease, "label" | "version">;

/**
 * All in one order. A shown release takes the place of the timeline's that has its label. Any other
 * goes before the first that is newer, and so last if its version is not known.
 */
export function withTimeline<R extends Versioned>(
  shown: readonly R[],
  timeline: readonly R[],
): R[] {
  const keyOf = ({ label }: R): string => label.toLowerCase().replace(/^v(?=\d)/, "");
  const all: R[] = [];
  let rest = timeline;
  for (const own of shown) {
    const same = rest.findIndex((one) => keyOf(one) === keyOf(own));
    const found = same >= 0 ? same : rest.findIndex((one) => isNewer(one, own));
    const end = found < 0 ? rest.length : found;
    all.push(...rest.slice(0, end), own);
    rest = rest.slice(end);
  }
  // Two timelines may overlap, too.
  const owners = new Map([...timeline.toReversed(), ...shown].map((one) => [keyOf(one), one]));
  return [...all, ...rest].filter((one) => shown.includes(one) || owners.get(keyOf(one)) === one);
}

function isNewer({ label }: Versioned, own: Versioned): boolean {
  const name = own.version ?? own.label;
  const [other, version] = [versionNear(label), versionNear(name)];
  if (!other || !version) return false;
  const order = compareVersions(other, version);
  return order > 0 || (order === 0 && /-rc\d/.test(name));
}

/** A release on one architecture, as the input of a query. */
export interface LazyRelease {
  readonly label: string;
  readonly contents: Lazy<Promise<Model | Api>>;
  readonly shown: { readonly hasPages: boolean } | undefined;
}

/** `arch` is an index into the site's architectures. */
function wholeOn(
  arch: number,
  release: KnownRelease,
  { engine }: Pipeline,
): LazyRelease | undefined {
  const { label, models, shown } = release;
  const own = models[arch];
  if (!own) return undefined;
  if (shown) return { label, contents: own.model, shown: { hasPages: shown.hasPages } };
  // A timeline gives each part when it is asked for, and its releases share those that are equal.
  const contents = engine.lazy(
    "api",
    own.model,
    async (model) => own.inTimeline?.api ?? model.get(),
  );
  return { label, contents, shown };
}

export function structureOn(
  arch: number,
  release: KnownRelease,
  pipeline: Pipeline,
): LazyRelease | undefined {
  const whole = wholeOn(arch, release, pipeline);
  return whole && { ...whole, contents: release.shown?.structures[arch] ?? whole.contents };
}

export async function apiOf({ label, contents }: LazyRelease): Promise<Api> {
  const [{ Api }, own] = await Promise.all([import("../../diff/api.js"), contents.get()]);
  return own instanceof Api ? own : new Api({ ...own, label });
}

/** The pages of changes, for `releases` oldest first. */
export async function changesFiles(
  releases: readonly KnownRelease[],
  pipeline: Pipeline,
): Promise<PlannedFile[]> {
  if (releases.length < 2) return [];
  const { engine, noRelease } = pipeline;
  const structures = releases.flatMap((one) => structureOn(0, one, pipeline) ?? []);
  const steps = await engine.memo(findSteps, structures, noRelease);
  const inputs = steps.map(({ from, to }) => {
    const [old, own] = [releases[from], releases[to]] as [KnownRelease, KnownRelease];
    return own.models.flatMap((_, arch) => {
      const [before, after] = [wholeOn(arch, old, pipeline), wholeOn(arch, own, pipeline)];
      return before && after ? { before, after } : [];
    });
  });
  const changes = await engine.memoEach(stepChanges, inputs, noRelease);
  const input = {
    labels: releases.map(({ label }) => label),
    steps: steps.map((step, n) => ({ ...step, changes: changes[n] as Stored<UnlinkedChanges> })),
    shown: structures.filter(({ shown }) => shown),
  };
  return engine.memo(linkChanges, input, noRelease);
}

const findSteps: PipelineQuery<readonly LazyRelease[], Step[]> = {
  name: "steps",
  parallel: false,
  async run(releases) {
    const apis = await allSettled(releases.map(apiOf));
    return stepsAmong(apis.map(({ model }) => model.basis.headers));
  },
};

/** Takes two releases on each architecture. A verdict may rest on prose, so they are whole. */
const stepChanges: PipelineQuery<
  readonly { before: LazyRelease; after: LazyRelease }[],
  Stored<UnlinkedChanges>
> = {
  name: "step changes",
  parallel: false,
  async run(pairs, { values }) {
    const { changesBetween } = await import("../../site/reference/changes/step.js");
    const apis = pairs.map(async ({ before, after }) => ({
      before: await apiOf(before),
      after: await apiOf(after),
    }));
    return values.put(changesBetween(await allSettled(apis)));
  },
};

const linkChanges: PipelineQuery<
  {
    labels: readonly string[];
    steps: readonly (Step & { changes: Stored<UnlinkedChanges> })[];
    shown: readonly LazyRelease[];
  },
  PlannedFile[]
> = {
  name: "changes files",
  parallel: false,
  async run({ labels, steps, shown }, { values }) {
    const { changesFiles } = await import("../../site/reference/changes/files.js");
    const loaded = steps.map((step) => ({ ...step, changes: values.get(step.changes) }));
    return planned(changesFiles(labels, loaded, await allSettled(shown.map(apiOf))), values);
  },
};
