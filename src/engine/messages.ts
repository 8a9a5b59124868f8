// What the worker pool and its threads send each other.
import type { Recording } from "./trace.js";

export interface Request {
  readonly tasks: readonly SentTask[];
  /** For each task, whether a thread has started it. It is in shared memory. */
  readonly claims: Int32Array;
  /** The stored values that the tasks' inputs name. */
  readonly values: PackedValues;
  /** How to open each environment that is new to this thread, by its number. */
  readonly recipes: ReadonlyMap<number, unknown>;
}

export interface SentTask {
  readonly id: number;
  readonly query: string;
  /** As JSON, which crosses threads faster than objects do. */
  readonly input: string;
  readonly environment: number;
}

export interface Reply {
  readonly outcomes: readonly SentOutcome[];
  /** The values that the tasks have stored. */
  readonly values: PackedValues;
}

export type SentOutcome = { readonly id: number; readonly trace: Recording } & (
  | { readonly result: string }
  | { readonly error: SentError }
);

/** A structured clone keeps an error's message and stack, and drops its name and other properties. */
export interface SentError {
  readonly error: unknown;
  readonly properties: object;
}

/** The bytes of several values in one buffer, which is moved to the other thread and not copied. */
export interface PackedValues {
  readonly names: readonly string[];
  readonly lengths: readonly number[];
  readonly bytes: ArrayBuffer;
}

/** Whether this thread is the first to start the task. */
export function claim(claims: Int32Array, position: number): boolean {
  return Atomics.exchange(claims, position, 1) === 0;
}

export function packValues(values: ReadonlyMap<string, Buffer>): PackedValues {
  const lengths = Array.from(values.values(), ({ length }) => length);
  const all = Buffer.allocUnsafeSlow(lengths.reduce((sum, length) => sum + length, 0));
  let offset = 0;
  for (const bytes of values.values()) offset += bytes.copy(all, offset);
  return { names: [...values.keys()], lengths, bytes: all.buffer };
}

export function unpackValues({ names, lengths, bytes }: PackedValues): Map<string, Buffer> {
  let end = 0;
  return new Map(
    names.map((name, n) => {
      const start = end;
      end += lengths[n] ?? 0;
      return [name, Buffer.from(bytes, start, end - start)];
    }),
  );
}
