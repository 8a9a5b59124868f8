import type { Worker } from "node:worker_threads";
import { Desk } from "./desk.js";
import { allSettledOrThrow } from "./settled.js";
import { runTask, type TaskInput, type TaskName, type TaskResult } from "./tasks.js";
import { ask, startWorker } from "./threads.js";

/**
 * The threads of a build. The main thread is one of them: it works instead of waiting, and small
 * jobs never pay for starting another.
 */
export class Crew {
  readonly desk = new Desk();
  private readonly workers: Worker[] = [];
  private readonly waiting: (() => Promise<void>)[] = [];

  constructor(readonly jobs: number) {}

  /** Whether no worker has been started. */
  get alone(): boolean {
    return this.workers.length === 0;
  }

  /** Starts workers until `threads` are at hand, as far as `jobs` allows. */
  grow(threads: number): void {
    while (this.workers.length + 1 < Math.min(Math.floor(threads), this.jobs)) {
      this.workers.push(startWorker("worker.js"));
    }
  }

  /** Runs a task on every thread at once, and joins their results in no set order. */
  async run<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
  ): Promise<TaskResult<Name>[]> {
    const others = this.workers.map((worker) => ask<TaskResult<Name>[]>(worker, { task, input }));
    return (await allSettledOrThrow([this.runHere(task, input), ...others])).flat();
  }

  /**
   * Of tasks that were started together, workers take the first and this thread the last. So each
   * warms up less code, and meets the others' task only to help finish it.
   */
  private runHere<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
  ): Promise<TaskResult<Name>[]> {
    return new Promise((resolve, reject) => {
      const run = (): Promise<void> => runTask(this.desk, task, input).then(resolve, reject);
      if (this.waiting.push(run) === 1) setImmediate(() => this.runWaiting());
    });
  }

  private async runWaiting(): Promise<void> {
    for (const run of this.waiting.splice(0).reverse()) await run();
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.splice(0).map((worker) => worker.terminate()));
  }
}
