import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { InputError } from "../tree/input-error.js";
import { Desk } from "./desk.js";
import type { Reply, Request } from "./messages.js";
import { runTask, type TaskInput, type TaskName, type TaskResult } from "./tasks.js";

/**
 * The threads of a build. The main thread is one of them: it works instead of waiting, and small
 * jobs never pay for starting another.
 */
export class Crew {
  readonly desk = new Desk();
  private readonly workers: Worker[] = [];

  constructor(private readonly jobs: number) {}

  /** Whether no worker has been started. */
  get alone(): boolean {
    return this.workers.length === 0;
  }

  /** Starts workers until `threads` are at hand, as far as `jobs` allows. */
  grow(threads: number): void {
    while (this.workers.length + 1 < Math.min(Math.floor(threads), this.jobs)) {
      this.workers.push(startWorker());
    }
  }

  /** Runs a task on every thread at once, and joins their results in no set order. */
  async run<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
  ): Promise<TaskResult<Name>[]> {
    const others = this.workers.map((worker) => ask<Name>(worker, { task, input }));
    // All must have stopped before a failure is passed on, or they would write on behind it.
    const outcomes = await Promise.allSettled([runTask(this.desk, task, input), ...others]);
    return outcomes.flatMap((outcome) => {
      if (outcome.status === "rejected") throw outcome.reason;
      return outcome.value;
    });
  }

  /** Runs a task on one worker, leaving this thread free; without a worker, here. */
  delegate<Name extends TaskName>(task: Name, input: TaskInput<Name>): Promise<TaskResult<Name>[]> {
    const [worker] = this.workers;
    return worker ? ask<Name>(worker, { task, input }) : runTask(this.desk, task, input);
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.splice(0).map((worker) => worker.terminate()));
  }
}

function startWorker(): Worker {
  return new Worker(new URL("./worker.js", import.meta.url), {
    // The flags of a program that calls us, such as `--eval`, are not meant for our worker.
    execArgv: [],
    // Parsing makes many short-lived objects, and a small nursery would keep copying them.
    resourceLimits: { maxYoungGenerationSizeMb: 96, stackSizeMb: 8 },
  });
}

async function ask<Name extends TaskName>(
  worker: Worker,
  request: Request,
): Promise<TaskResult<Name>[]> {
  worker.postMessage(request);
  const [reply] = (await once(worker, "message")) as [Reply];
  if ("refusal" in reply) throw new InputError(reply.refusal);
  if ("failure" in reply) throw reply.failure;
  return reply.results as TaskResult<Name>[];
}
