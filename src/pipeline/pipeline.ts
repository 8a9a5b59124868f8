// The engine as kerndoc sets it up: where the cache is, how many threads work, and how a release
// becomes an environment for queries.
import { statSync } from "node:fs";
import { availableParallelism, homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { InputError } from "../diagnostics/input-error.js";
import { digestOf } from "../engine/digest.js";
import { Engine } from "../engine/engine.js";
import type { Query } from "../engine/query.js";
import type { StoreOptions } from "../engine/store.js";
import { packageFile } from "../source/package-file.js";
import type { Release } from "../source/release.js";
import {
  type ContentIds,
  type Recipe,
  ReleaseEnvironment,
  type ReleaseTrace,
} from "./environment.js";

export type PipelineQuery<Input, Result> = Query<Input, Result, ReleaseEnvironment>;

/** Told of each stage as it starts, and of how many files it works on, where that is known. */
export type Progress = (stage: string, files?: number) => void;

export interface WorkOptions {
  /** How many threads may work at once; by default one for each core. */
  readonly jobs?: number | undefined;
  /** Whether to use and keep the results of earlier runs; by default, yes. */
  readonly cache?: boolean | undefined;
  readonly progress?: Progress | undefined;
}

/** Past eight threads, the main one cannot keep the others supplied. */
const mostThreads = 8;

const workerModule = new URL("worker.js", import.meta.url);

export class Pipeline {
  readonly engine: Engine;
  readonly progress: Progress;
  /** For the queries that read no release. */
  readonly noRelease = openEnvironment({ source: { kind: "empty" }, folder: undefined }).trace;
  private readonly traces = new WeakMap<Release, ReleaseTrace>();
  /** By folder. `saved` is what the cache has, so that it is written only when `ids` differ. */
  private readonly contentIds = new Map<string, { ids: ContentIds; saved: ContentIds }>();

  constructor({ jobs, cache, progress = () => {} }: WorkOptions) {
    this.progress = progress;
    this.engine = new Engine({
      store: cache === false ? undefined : userCache(),
      threads: jobs ?? Math.min(availableParallelism(), mostThreads),
      worker: workerModule,
      reviveError,
    });
  }

  /** The trace that all work on this release records its dependencies in. */
  traceOf(release: Release): ReleaseTrace {
    let trace = this.traces.get(release);
    if (!trace) {
      const { recipe: source, folder } = release;
      const ids = folder === undefined ? new Map() : this.contentIdsOf(folder);
      trace = new ReleaseEnvironment({ source, folder }, ids, release.source).trace;
      this.traces.set(release, trace);
    }
    return trace;
  }

  /** Lets other runs see all that this one has done so far. */
  async flush(): Promise<void> {
    const ofWorkers = await this.engine.askWorkers(learntContentIds, this.noRelease);
    for (const [folder, learnt] of ofWorkers.flat()) {
      const ids = this.contentIdsOf(folder);
      for (const [path, known] of learnt) ids.set(path, known);
    }
    for (const [folder, { ids, saved }] of this.contentIds) {
      if ([...ids].every(([path, [stamp]]) => saved.get(path)?.[0] === stamp)) continue;
      this.engine.save(`content ids ${folder}`, [...ids]);
      this.contentIds.set(folder, { ids, saved: new Map(ids) });
    }
    this.engine.flush();
  }

  /** Saved ids spare a run from reading every file only to find that it has not changed. */
  private contentIdsOf(folder: string): ContentIds {
    let known = this.contentIds.get(folder);
    if (!known) {
      const saved: ContentIds = new Map(this.engine.load(`content ids ${folder}`));
      known = { ids: new Map(saved), saved };
      this.contentIds.set(folder, known);
    }
    return known.ids;
  }
}

/** Does `work` with a new pipeline, and then keeps its results and stops its threads. */
export async function withPipeline<T>(
  options: WorkOptions,
  work: (pipeline: Pipeline) => Promise<T>,
): Promise<T> {
  const pipeline = new Pipeline(options);
  try {
    const result = await pipeline.engine.despiteDamage(() => work(pipeline));
    await pipeline.flush();
    return result;
  } finally {
    await pipeline.engine.close();
  }
}

/** What a worker has learnt of the files in each folder, and has not yet told the main thread. */
const learnt = new Map<string, ContentIds>();

/** How a worker opens a release. */
export function openEnvironment(recipe: Recipe): ReleaseEnvironment {
  const { folder } = recipe;
  const ids = (folder !== undefined && learnt.get(folder)) || new Map();
  if (folder !== undefined) learnt.set(folder, ids);
  return new ReleaseEnvironment(recipe, ids);
}

type IdList = [path: string, known: readonly [stamp: string, id: string]][];

export const learntContentIds: PipelineQuery<null, [folder: string, ids: IdList][]> = {
  name: "content ids",
  parallel: true,
  run: () =>
    Array.from(learnt, ([folder, ids]) => {
      const list = [...ids];
      ids.clear();
      return [folder, list];
    }),
};

function reviveError(error: unknown): unknown {
  if (!(error instanceof Error) || error.name !== "InputError") return error;
  const { reason, at } = error as InputError;
  return new InputError(reason, at);
}

/** Undefined for a user without a home, as in a container that runs under an arbitrary user id. */
function userCache(): StoreOptions | undefined {
  const named = process.env.XDG_CACHE_HOME ?? "";
  const top = isAbsolute(named) ? named : join(homeFolder(), ".cache");
  if (!isAbsolute(top)) return undefined;
  return { folder: join(top, "kerndoc", "builds"), version: ownVersion(), mostBytes: 1 << 30 };
}

function homeFolder(): string {
  try {
    return homedir();
  } catch {
    return "";
  }
}

/**
 * Changes whenever kerndoc is built or installed again, which a version number would not. It also
 * changes when npm updates the packages beside kerndoc, so that a fixed sanitizer sees every page again.
 */
function ownVersion(): string {
  const { ino, ctimeMs } = statSync(workerModule);
  const packages = statSync(packageFile("../.package-lock.json"), { throwIfNoEntry: false });
  return digestOf(`${workerModule} ${ino} ${ctimeMs} ${packages?.ctimeMs} ${process.version}`);
}
