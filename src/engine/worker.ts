// A worker thread's side of the pool.
import { parentPort } from "node:worker_threads";
import { LruMap } from "../collections/lru.js";
import {
  claim,
  packValues,
  type Reply,
  type Request,
  type SentOutcome,
  type SentTask,
  unpackValues,
} from "./messages.js";
import type { Query } from "./query.js";
import { type Environment, Trace } from "./trace.js";
import { Values } from "./values.js";

/** Outcomes are sent together, after this many milliseconds of work. */
const replyInterval = 15;

/** An open environment may hold much, such as the listing of a whole repository. */
const mostOpen = 4;

/** Runs the tasks that the pool sends, in order. `open` makes an environment from its recipe. */
export function serveQueries<E extends Environment>(
  queries: readonly Query<never, unknown, E>[],
  open: (recipe: E["recipe"]) => E,
): void {
  const byName = new Map(queries.map((query) => [query.name, query]));
  const recipes = new Map<number, unknown>();
  const opened = new LruMap<number, E>(mostOpen);
  const made = new Map<string, Buffer>();
  let outcomes: SentOutcome[] = [];

  function environmentOf(number: number): E {
    return opened.get(number) ?? opened.set(number, open(recipes.get(number)));
  }

  async function run(task: SentTask, values: Values): Promise<SentOutcome> {
    const { id } = task;
    let trace: Trace<E> | undefined;
    try {
      const query = byName.get(task.query);
      if (!query) throw new Error(`workers do not serve the query "${task.query}"`);
      trace = new Trace(environmentOf(task.environment));
      const result = await query.run(JSON.parse(task.input) as never, { values, trace });
      const { answers, reliable } = trace;
      return { id, trace: { answers, reliable }, result: JSON.stringify(result) };
    } catch (error) {
      const properties = error instanceof Error ? cloneableProperties(error) : {};
      const answers = trace?.answers ?? new Map();
      return { id, trace: { answers, reliable: false }, error: { error, properties } };
    }
  }

  function reply(): void {
    const message: Reply = { outcomes, values: packValues(made) };
    parentPort?.postMessage(message, [message.values.bytes]);
    outcomes = [];
    made.clear();
  }

  async function serve(request: Request): Promise<void> {
    for (const [number, recipe] of request.recipes) recipes.set(number, recipe);
    const given = unpackValues(request.values);
    const values = new Values({
      read: (name) => given.get(name) ?? made.get(name),
      write: (name, bytes) => made.set(name, bytes),
    });
    let replied = performance.now();
    for (const [position, task] of request.tasks.entries()) {
      if (claim(request.claims, position)) outcomes.push(await run(task, values));
      if (performance.now() - replied > replyInterval) {
        reply();
        replied = performance.now();
      }
    }
    if (outcomes.length > 0) reply();
  }

  let latest = Promise.resolve();
  parentPort?.on("message", (request: Request) => {
    latest = latest.then(() => serve(request));
  });
}

/** The properties of an error that can be sent to another thread. */
function cloneableProperties(error: Error): object {
  const entries = Object.entries(error).flatMap(([key, value]) => {
    try {
      return [[key, structuredClone(value)]];
    } catch {
      return [];
    }
  });
  return Object.fromEntries(entries);
}
