// The engine runs queries, and keeps their results for as long as they hold.
//
// A query has an input, and may read its environment, which records each read in a trace. Its
// result is stored under the query's name and input, with that trace, and is used again wherever
// the input is equal and every dependency has the same answer: in the next run, or for another
// release. One query depends on another by taking its result as input, so a result that is
// computed again and comes out equal costs nothing further.
import { once } from "../collections/once.js";
import { digestOf } from "./digest.js";
import { type PoolOptions, WorkerPool } from "./pool.js";
import type { Query } from "./query.js";
import { Results } from "./results.js";
import { allSettled } from "./settled.js";
import { Store, type StoreOptions } from "./store.js";
import { type Environment, Trace } from "./trace.js";
import { endTurn, isTurnOver } from "./turn.js";
import { DamagedCache, type Lazy, StoreContents, Values } from "./values.js";

export interface EngineOptions extends PoolOptions {
  /** Undefined to keep results for this run alone. */
  readonly store: StoreOptions | undefined;
}

/** The results of this many inputs are also stored together, so that most are found in one step. */
const inputsPerGroup = 64;

const noEnvironment: Environment = { answer: () => "", recipe: undefined };

export class Engine {
  readonly values: Values;
  private readonly store: Store;
  private readonly results: Results;
  private readonly pool: WorkerPool;
  /** By digest. A program that builds again and again finds those of its last build here. */
  private readonly lazyValues = new Map<string, WeakRef<Lazy<unknown>>>();

  constructor(options: EngineOptions) {
    this.store = new Store(options.store);
    const contents = new StoreContents(this.store);
    this.values = new Values(contents);
    this.results = new Results(this.store, contents);
    this.pool = new WorkerPool(options, contents, this.values);
  }

  /** The query's result for `input`, in the environment of `trace`, which takes its dependencies. */
  async memo<Input, Result, E extends Environment>(
    query: Query<Input, Result, E>,
    input: Input,
    trace: Trace<E>,
  ): Promise<Result> {
    const found = this.lookUp(query, input, trace);
    return "result" in found ? found.result : found.run();
  }

  /** `memo` for each of many inputs. `starting` is told how many must be run, if any must. */
  async memoEach<Input, Result, E extends Environment>(
    query: Query<Input, Result, E>,
    inputs: readonly Input[],
    trace: Trace<E>,
    starting?: (count: number) => void,
  ): Promise<Result[]> {
    const groups: (Result[] | Promise<Result[]>)[] = [];
    let running = 0;
    for (let start = 0; start < inputs.length; start += inputsPerGroup) {
      // Where many must run, they are queued without a break, so that the pool can give each thread
      // one kind of task.
      if (start > 0 && running < inputsPerGroup / 2 && isTurnOver()) await endTurn();
      const members = inputs.slice(start, start + inputsPerGroup);
      const key = digestOf(`each ${query.name} ${JSON.stringify(members)}`);
      const known = this.results.find<Result[]>(key, trace);
      if (known) {
        groups.push(known.result);
        continue;
      }
      const compute = (own: Trace<E>): Promise<Result[]> =>
        allSettled(
          members.map((input) => {
            const found = this.lookUp(query, input, own);
            if ("result" in found) return found.result;
            running++;
            return found.run();
          }),
        );
      const group = this.computeAndStore(key, trace, compute);
      // It may fail before this loop has ended. That failure is thrown below.
      group.catch(() => {});
      groups.push(group);
    }
    if (running > 0) starting?.(running);
    return (await allSettled(groups)).flat() as Result[];
  }

  /**
   * `memo` for a whole command, which runs queries in several environments and depends on all that
   * `traces` hold when it ends. Checking such long traces is slow, so only the latest result is tried.
   */
  async memoWhole<Result>(
    name: string,
    input: unknown,
    traces: readonly Trace[],
    work: () => Promise<Result>,
  ): Promise<Result> {
    const json = JSON.stringify(input);
    const parts = traces.map((trace, n) => ({
      trace,
      key: digestOf(`whole ${name} ${n} ${json}`),
    }));
    let known: { result: Result } | undefined;
    for (const { trace, key } of parts) {
      known = this.results.find<Result>(key, new Trace(trace.environment), 1);
      if (!known) break;
    }
    if (known) return known.result;
    const result = await work();
    // All parts are stored or none is, so the latest of each are from one run.
    if (traces.every(({ reliable }) => reliable)) {
      for (const { trace, key } of parts) this.results.add(key, trace, result);
    }
    return result;
  }

  /**
   * A value that is not JSON or not worth storing, such as an index, and that is computed only
   * if a query that takes it has to be run. `compute` may depend only on its argument.
   */
  lazy<Input, T>(name: string, input: Input, compute: (input: Input) => T): Lazy<T> {
    const digest = digestOf(`${name} ${JSON.stringify(input)}`);
    const known = this.lazyValues.get(digest)?.deref();
    if (known) return known as Lazy<T>;
    for (const [key, value] of this.lazyValues) if (!value.deref()) this.lazyValues.delete(key);
    const value = { get: once(() => compute(input)), toJSON: () => digest };
    this.lazyValues.set(digest, new WeakRef(value));
    return value;
  }

  /** Starts a worker now, for a caller that knows that many parallel queries will follow. */
  expectWork(): void {
    this.pool.startEarly();
  }

  /** Runs a query once on each worker thread, and stores nothing. */
  askWorkers<Result, E extends Environment>(
    query: Query<null, Result, E>,
    trace: Trace<E>,
  ): Promise<Result[]> {
    const task = { query, input: null, json: "null", trace };
    return this.pool.runOnEachWorker(task) as Promise<Result[]>;
  }

  /** As `askWorkers`, on the main thread too. */
  async runEverywhere<E extends Environment>(
    query: Query<null, null, E>,
    trace: Trace<E>,
  ): Promise<void> {
    await allSettled([
      this.askWorkers(query, trace),
      query.run(null, { values: this.values, trace }),
    ]);
  }

  /** What `save` was last given under this name. It has no dependencies, so it may be out of date. */
  load<T>(name: string): T | undefined {
    return this.results.find<T>(digestOf(`saved ${name}`), new Trace(noEnvironment))?.result;
  }

  save(name: string, value: unknown): void {
    this.results.add(digestOf(`saved ${name}`), new Trace(noEnvironment), value);
  }

  /** Does `work`, and again with an empty cache if the cache proves to be damaged. */
  async despiteDamage<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof DamagedCache)) throw error;
      this.store.clear();
      this.lazyValues.clear();
      return work();
    }
  }

  /** Lets other runs see the results so far. */
  flush(): void {
    this.store.flush();
  }

  async close(): Promise<void> {
    const stopping = this.pool.close();
    this.store.flush();
    this.store.close();
    await stopping;
  }

  /** A stored result whose dependencies are unchanged, or else the way to compute one. */
  private lookUp<Input, Result, E extends Environment>(
    query: Query<Input, Result, E>,
    input: Input,
    outer: Trace<E>,
  ): { result: Result } | { run(): Promise<Result> } {
    const json = JSON.stringify(input);
    const key = digestOf(`one ${query.name} ${json}`);
    const compute = (trace: Trace<E>): Promise<Result> =>
      this.pool.run({ query, input, json, trace }) as Promise<Result>;
    return (
      this.results.find<Result>(key, outer) ?? {
        run: () => this.computeAndStore(key, outer, compute),
      }
    );
  }

  private async computeAndStore<Result, E extends Environment>(
    key: string,
    outer: Trace<E>,
    compute: (trace: Trace<E>) => Promise<Result>,
  ): Promise<Result> {
    const trace = new Trace(outer.environment);
    try {
      const result = await compute(trace);
      this.results.add(key, trace, result);
      return result;
    } finally {
      outer.adopt(trace);
    }
  }
}
