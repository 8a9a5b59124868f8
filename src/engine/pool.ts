// The worker pool. The main thread is one of its threads, so a small job starts no other.
//
// Tasks wait in one queue. Workers are sent them from the front, and the main thread takes them
// from the back, so each thread tends to stay with one kind of task and warms up less code. The main
// thread can be busy for a second at a time, so a worker is sent a large share in advance. When the
// queue is empty, the main thread takes back what a worker has not started.
import { Worker } from "node:worker_threads";
import {
  claim,
  packValues,
  type Reply,
  type Request,
  type SentError,
  type SentTask,
  unpackValues,
} from "./messages.js";
import type { Query } from "./query.js";
import type { Environment, Trace } from "./trace.js";
import { endTurn, isTurnOver } from "./turn.js";
import { type Contents, DamagedCache, namesIn, type Values } from "./values.js";

export interface PoolOptions {
  /** How many threads may work at once, the main one included. */
  readonly threads: number;
  /** A module that calls `serveQueries`. */
  readonly worker: URL;
  /** Gives an error from a worker its class again. */
  reviveError(error: unknown): unknown;
}

export interface Task {
  readonly query: Query<unknown, unknown>;
  readonly input: unknown;
  /** The input as JSON. */
  readonly json: string;
  /** Takes the task's dependencies, whichever thread runs it. */
  readonly trace: Trace;
}

interface Pending extends Task {
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

interface Sent {
  readonly task: Pending;
  readonly claims: Int32Array;
  /** Its index in `claims`. Undefined if the main thread may not take it back. */
  readonly position: number | undefined;
  /** The size of the values that were sent with it. */
  readonly bytes: number;
}

interface Thread {
  readonly worker: Worker;
  /** What it has been sent and has not finished, by id, oldest first. */
  readonly sent: Map<number, Sent>;
  bytesSent: number;
  /** The numbers of the environments whose recipes it has been sent. */
  readonly environments: Set<number>;
}

/** A worker takes about as long to start and warm up as this many tasks take to run. */
const tasksPerWorker = 64;

/** These bound the memory of what a worker has been sent. */
const mostTasksSent = 1024;
const mostBytesSent = 48 << 20;

export class WorkerPool {
  private readonly threads = new Set<Thread>();
  private readonly queue: Pending[] = [];
  /** The tasks that only the main thread can run. It runs them first, since others wait for them. */
  private readonly local: Pending[] = [];
  private readonly environments = new WeakMap<Environment, number>();
  private lastId = 0;
  private working = false;
  private closed = false;

  constructor(
    private readonly options: PoolOptions,
    private readonly contents: Contents,
    /** What the main thread reads and writes `contents` through. */
    private readonly values: Values,
  ) {}

  run(task: Task): Promise<unknown> {
    return new Promise((resolve, reject) => {
      (task.query.parallel ? this.queue : this.local).push({ ...task, resolve, reject });
      void this.work();
    });
  }

  /** Starts a worker before there are tasks for it, so that it is ready when they come. */
  startEarly(): void {
    if (this.threads.size === 0 && this.options.threads > 1) this.threads.add(this.startWorker());
  }

  /** Runs a task once on each worker that has been started. */
  runOnEachWorker(task: Task): Promise<unknown[]> {
    const onOne = (thread: Thread): Promise<unknown> =>
      new Promise((resolve, reject) => this.send(thread, [{ ...task, resolve, reject }], false));
    return Promise.all(Array.from(this.threads, onOne));
  }

  /** Tasks that have not finished by now never do. */
  async close(): Promise<void> {
    this.closed = true;
    await Promise.all(Array.from(this.threads, ({ worker }) => worker.terminate()));
  }

  private async work(): Promise<void> {
    if (this.working) return;
    this.working = true;
    let mustYield = true;
    while (!this.closed) {
      if (mustYield || isTurnOver()) await endTurn();
      this.supplyWorkers();
      const task = this.local.shift() ?? this.queue.pop() ?? this.takeBack();
      if (!task || this.closed) break;
      try {
        task.resolve(await task.query.run(task.input, { values: this.values, trace: task.trace }));
      } catch (error) {
        task.reject(error);
      }
      // Whatever awaited that task may now queue work for the other threads. It should get to do so
      // before this thread starts on a local task, which may be long.
      mustYield = this.local.length > 0;
    }
    this.working = false;
  }

  private supplyWorkers(): void {
    const { queue, threads, options } = this;
    if (threads.size + 1 < options.threads) {
      // The main thread is about to take one task itself.
      const waiting = Math.min(queue.length, mostTasksSent) - 1;
      const wanted = Math.min(options.threads - 1, Math.floor(waiting / tasksPerWorker));
      while (threads.size < wanted) threads.add(this.startWorker());
    }
    const share = Math.min(mostTasksSent, Math.ceil(queue.length / (threads.size + 1)));
    for (const thread of threads) {
      const isLow = thread.sent.size * 2 <= share && thread.bytesSent * 2 < mostBytesSent;
      if (isLow && queue.length > 0) {
        this.send(thread, queue.splice(0, share - thread.sent.size), true);
      }
    }
  }

  private send(thread: Thread, tasks: readonly Pending[], mayTakeBack: boolean): void {
    const values = new Map<string, Buffer>();
    const recipes = new Map<number, unknown>();
    const claims = new Int32Array(new SharedArrayBuffer(4 * tasks.length));
    const sent: SentTask[] = [];
    for (const [index, task] of tasks.entries()) {
      if (mayTakeBack && thread.bytesSent > mostBytesSent) {
        this.queue.unshift(...tasks.slice(index));
        break;
      }
      const bytes = this.addValues(task, values);
      if (bytes === undefined) continue;
      thread.bytesSent += bytes;
      const environment = this.numberOf(task.trace.environment);
      if (!thread.environments.has(environment)) {
        recipes.set(environment, task.trace.environment.recipe);
        thread.environments.add(environment);
      }
      const id = ++this.lastId;
      const position = mayTakeBack ? sent.length : undefined;
      thread.sent.set(id, { task, claims, position, bytes });
      sent.push({ id, query: task.query.name, input: task.json, environment });
    }
    const request: Request = { tasks: sent, claims, values: packValues(values), recipes };
    thread.worker.postMessage(request, [request.values.bytes]);
  }

  /** Adds the values that a task names, and gives their size. If one is lost, the task fails. */
  private addValues(task: Pending, values: Map<string, Buffer>): number | undefined {
    let size = 0;
    for (const name of namesIn(task.json)) {
      if (values.has(name)) continue;
      const bytes = this.contents.read(name);
      if (!bytes) return void task.reject(new DamagedCache(name));
      values.set(name, bytes);
      size += bytes.length;
    }
    return size;
  }

  private numberOf(environment: Environment): number {
    const number = this.environments.get(environment) ?? ++this.lastId;
    this.environments.set(environment, number);
    return number;
  }

  /** The task that a worker was sent last, if it has not started on it. */
  private takeBack(): Pending | undefined {
    for (const thread of this.threads) {
      const [id, last] = [...thread.sent].at(-1) ?? [];
      if (id === undefined || last?.position === undefined) continue;
      if (claim(last.claims, last.position)) return takeFrom(thread, id);
    }
    return undefined;
  }

  private startWorker(): Thread {
    const worker = new Worker(this.options.worker, {
      // The flags of a program that calls us, such as `--eval`, are not meant for our worker.
      execArgv: [],
      // Parsing makes many short-lived objects, and a small nursery would keep copying them.
      resourceLimits: { maxYoungGenerationSizeMb: 96, stackSizeMb: 8 },
    });
    const thread: Thread = { worker, sent: new Map(), bytesSent: 0, environments: new Set() };
    worker.on("message", (reply: Reply) => this.receive(thread, reply));
    const fail = (error: unknown): void => {
      if (this.closed || !this.threads.delete(thread)) return;
      for (const { task } of thread.sent.values()) task.reject(error);
    };
    worker.on("error", fail);
    worker.on("exit", (status) => fail(new Error(`a worker thread ended with status ${status}`)));
    return thread;
  }

  private receive(thread: Thread, { outcomes, values }: Reply): void {
    for (const [name, bytes] of unpackValues(values)) this.contents.write(name, bytes);
    for (const outcome of outcomes) {
      const task = takeFrom(thread, outcome.id);
      task.trace.adopt(outcome.trace);
      if ("result" in outcome) task.resolve(JSON.parse(outcome.result));
      else task.reject(this.revive(outcome.error));
    }
  }

  private revive({ error, properties }: SentError): unknown {
    const whole = error instanceof Error ? Object.assign(error, properties) : error;
    return this.options.reviveError(whole);
  }
}

function takeFrom(thread: Thread, id: number): Pending {
  const { task, bytes } = thread.sent.get(id) as Sent;
  thread.sent.delete(id);
  thread.bytesSent -= bytes;
  return task;
}
