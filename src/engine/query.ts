import { LruMap } from "../collections/lru.js";
import { currentAnswers, type Environment, type Recording, Trace } from "./trace.js";
import type { Values } from "./values.js";

/**
 * A function whose result is cached. The result may depend only on its input, on the stored values
 * that the input names, and on what it records in its trace. Input and result are plain JSON.
 * A thread runs one query at a time, so a query never calls another. It takes that one's result as
 * its input instead.
 */
export interface Query<Input, Result, E extends Environment = Environment> {
  /** Unique among queries. */
  readonly name: string;
  /** Whether a worker thread may run it. One whose input holds a lazy value cannot be sent. */
  readonly parallel: boolean;
  run(input: Input, context: Context<E>): Result | Promise<Result>;
}

export interface Context<E extends Environment = Environment> {
  readonly values: Values;
  readonly trace: Trace<E>;
}

/** A `Recording` and not a `Trace`, since a trace would keep its whole environment in memory. */
interface Remembered extends Recording {
  readonly value: unknown;
}

/** The latest results of `remember` on this thread. */
const remembered = new LruMap<string, Remembered>(256);

/**
 * A memo within queries, for a result that is not JSON and that several of them need, such as the
 * scan of a C file. The result is kept in this thread's memory, and is used again while its
 * dependencies have the same answers. It is shared, so nobody may change it.
 */
export function remember<T, E extends Environment>(
  key: string,
  outer: Trace<E>,
  compute: (trace: Trace<E>) => T,
): T {
  const known = remembered.get(key);
  if (known && holds(known, outer.environment)) {
    outer.adopt(known);
    return known.value as T;
  }
  const trace = new Trace(outer.environment);
  try {
    const value = compute(trace);
    const { answers, reliable } = trace;
    if (reliable) remembered.set(key, { answers, reliable, value });
    return value;
  } finally {
    outer.adopt(trace);
  }
}

export function forgetRemembered(): void {
  remembered.clear();
}

function holds({ answers }: Recording, environment: Environment): boolean {
  const now = currentAnswers(answers.keys(), environment);
  return now !== undefined && [...answers.values()].every((answer, n) => answer === now[n]);
}
