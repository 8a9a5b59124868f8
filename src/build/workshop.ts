import { availableParallelism } from "node:os";
import type { Release } from "../source/release.js";
import { type Cache, diskCache, noCache } from "./cache.js";
import { Crew } from "./crew.js";
import type { ReleaseHandle } from "./desk.js";

/** Told of each stage as it starts, and of how many files it works on, where that is known. */
export type Progress = (stage: string, files?: number) => void;

export interface WorkOptions {
  /** How many threads may work at once; by default one for each core. */
  readonly jobs?: number | undefined;
  /** Whether to use and keep the results of earlier runs; by default, yes. */
  readonly cache?: boolean | undefined;
  readonly progress?: Progress | undefined;
}

/** What every stage works with: threads, the cache, and a way to say how far it is. */
export class Workshop {
  readonly crew: Crew;
  readonly progress: Progress;
  private handles = new WeakMap<Release, ReleaseHandle>();
  private opened = 0;

  constructor(
    options: WorkOptions,
    readonly cache: Cache = options.cache === false ? noCache : diskCache(),
  ) {
    // Each thread holds its own copy of the index, and past eight they gain little.
    this.crew = new Crew(options.jobs ?? Math.min(availableParallelism(), 8));
    this.progress = options.progress ?? (() => {});
  }

  handleOf(release: Release): ReleaseHandle {
    let handle = this.handles.get(release);
    if (!handle) {
      handle = { id: this.opened++, recipe: release.recipe };
      this.handles.set(release, handle);
      this.crew.desk.drawerFor(handle, release.source);
    }
    return handle;
  }

  /** Lets every thread drop what it holds of the releases so far. */
  async tidy(): Promise<void> {
    this.handles = new WeakMap();
    await this.crew.run("clear", undefined);
  }
}

/** Does `work` in a new workshop, and stops its threads afterwards. */
export async function inWorkshop<T>(
  options: WorkOptions,
  work: (workshop: Workshop) => Promise<T>,
  cache?: Cache,
): Promise<T> {
  const workshop = new Workshop(options, cache);
  try {
    return await work(workshop);
  } finally {
    await workshop.crew.close();
  }
}
