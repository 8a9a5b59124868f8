// Most of the work on a header has been done before: its includes for other headers, and its own
// text for another architecture. So the work is cut into pieces, and each is memoized.
//
// A unit keeps its state in the tables, logs and counters of one `Tracker`. While a piece runs, the
// tracker records its dependencies (each name that it looks up, with the answer) and its effects
// (what it sets, appends and counts). In any unit where the same names have the same answers, the
// effects are replayed and the piece is not run. This is the engine's `remember`, with names in the
// place of files. There are three kinds of piece:
//
// - The preprocessor's is a *section*: the steps of one file, from its start or an `#include` to
//   its next `#include` or its end.
// - The parser's is the declarations in the tokens of one section.
// - The model's is the entries for one type, one function or a group of macros.
//
// An `#include` is never inside a piece. So every file is opened as it would be without a memo,
// which puts it in the engine's trace, and a piece still holds when an include has changed in ways
// that it does not see.
//
// Rare things are not tracked. A piece that meets a fault, a pragma or a conditional in doubt is
// discarded, and runs each time. After a missing include, a unit stops memoizing altogether.

/** Whether two answers are equivalent, though they are not the same object. */
export type Equality<V> = (one: V, other: V) => boolean;

/** A name in the lookup or table at `slot`. Every unit makes them in the same order. */
interface Binding {
  readonly slot: number;
  readonly name: string;
  readonly value: unknown;
}

interface Trace {
  readonly dependencies: Binding[];
  readonly writes: Binding[];
}

interface Recording extends Trace {
  readonly inputs: readonly unknown[];
  /** For each log, and for each counter, what the piece added to it. */
  readonly appended: readonly (readonly unknown[])[];
  readonly counted: readonly number[];
  readonly result: unknown;
}

/** A piece is replayed only if that keeps `count` within `limit`, so that it fails where it would. */
export interface Counter {
  count: number;
  readonly limit: number;
}

/**
 * The recordings of each piece, newest first, under the object that the piece is made from. Those
 * objects are freed with the scan of their file, so the limit on scans also limits this map.
 */
const recordings = new WeakMap<object, Recording[]>();

/** Room for every architecture, and for a few ways in which a file is included. */
const mostRecordings = 16;

const NOTHING: readonly unknown[] = [];

export class Tracker {
  /** The trace of the piece that is running. Undefined if that piece is not being recorded. */
  trace: Trace | undefined;
  private readonly lookups: Lookup<unknown>[] = [];
  private readonly logs: unknown[][] = [];
  private readonly counters: Counter[] = [];

  constructor(private memoizing: boolean) {}

  get isMemoizing(): boolean {
    return this.memoizing;
  }

  /** Tracks the calls of `find`, whose answers must not change while a piece runs. */
  lookup<V>(find: (name: string) => V | undefined, equal?: Equality<V>): Lookup<V> {
    return this.add(new Lookup(this, this.lookups.length, find, equal));
  }

  table<V>(equal?: Equality<V>, entries = new Map<string, V>()): Table<V> {
    return this.add(new Table(this, this.lookups.length, entries, equal));
  }

  /** `object`, with each read of a property tracked. */
  properties<T extends object>(object: T): T {
    const lookup = this.lookup((name) => object[name as keyof T]);
    return new Proxy(object, { get: (_, name) => lookup.get(name as string) });
  }

  /** A list that pieces append to. A piece must not depend on what was in it before. */
  log<T>(): T[] {
    const log: T[] = [];
    this.logs.push(log);
    return log;
  }

  counter(limit: number): Counter {
    const counter = { count: 0, limit };
    this.counters.push(counter);
    return counter;
  }

  /**
   * The result of `compute`, which must depend only on `key`, `inputs` and this tracker's state.
   * Other units may be given the same result and the same effects, so nobody may change them.
   */
  memo<T>(key: object, inputs: readonly unknown[], compute: () => T): T {
    this.discard();
    if (!this.memoizing) return compute();
    const known = recordings.get(key)?.find((recording) => this.holds(recording, inputs));
    return known ? (this.replay(known) as T) : this.record(key, inputs, compute);
  }

  /** The piece under way has used or changed something that is not tracked, and is not kept. */
  discard(): void {
    this.trace = undefined;
  }

  /** Ends memoizing, because all later pieces depend on something that is not tracked. */
  stop(): void {
    this.discard();
    this.memoizing = false;
  }

  private add<L>(lookup: L): L {
    this.lookups.push(lookup as Lookup<unknown>);
    return lookup;
  }

  private holds(recording: Recording, inputs: readonly unknown[]): boolean {
    if (recording.inputs.length !== inputs.length) return false;
    if (inputs.some((input, n) => input !== recording.inputs[n])) return false;
    const { dependencies } = recording;
    for (let n = 0; n < dependencies.length; n++) {
      const dependency = dependencies[n] as Binding;
      if (this.lookups[dependency.slot]?.gives(dependency.name, dependency.value)) continue;
      // The name that failed is likely to fail next time too, so it is moved to the front.
      dependencies.copyWithin(1, 0, n);
      dependencies[0] = dependency;
      return false;
    }
    return this.counters.every(
      ({ count, limit }, n) => count + (recording.counted[n] ?? 0) <= limit,
    );
  }

  private replay({ writes, appended, counted, result }: Recording): unknown {
    for (const { slot, name, value } of writes) {
      (this.lookups[slot] as Table<unknown>).set(name, value);
    }
    this.logs.forEach((log, n) => {
      for (const item of appended[n] ?? NOTHING) log.push(item);
    });
    this.counters.forEach((counter, n) => {
      counter.count += counted[n] ?? 0;
    });
    return result;
  }

  private record<T>(key: object, inputs: readonly unknown[], compute: () => T): T {
    const lengths = this.logs.map(({ length }) => length);
    const counts = this.counters.map(({ count }) => count);
    const trace: Trace = { dependencies: [], writes: [] };
    this.trace = trace;
    try {
      const result = compute();
      if (this.trace !== trace) return result;
      const recording: Recording = {
        inputs,
        dependencies: trace.dependencies,
        writes: trace.writes,
        appended: this.logs.map((log, n) =>
          log.length === lengths[n] ? NOTHING : log.slice(lengths[n]),
        ),
        counted: this.counters.map(({ count }, n) => count - (counts[n] ?? 0)),
        result,
      };
      recordings.set(key, [recording, ...(recordings.get(key) ?? [])].slice(0, mostRecordings));
      return result;
    } finally {
      this.discard();
    }
  }
}

/** Answers by name, each of which becomes a dependency of the piece that asks for it. */
export class Lookup<V> {
  /** For each name, the last piece that has asked for it or set it. */
  private touchedBy: Map<string, Trace> | undefined;

  constructor(
    protected readonly tracker: Tracker,
    protected readonly slot: number,
    private readonly find: (name: string) => V | undefined,
    private readonly equal: Equality<V> | undefined,
  ) {}

  get(name: string): V | undefined {
    const value = this.find(name);
    const { trace } = this.tracker;
    if (trace && this.touch(name, trace)) trace.dependencies.push({ slot: this.slot, name, value });
    return value;
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  gives(name: string, expected: V | undefined): boolean {
    const value = this.find(name);
    if (value === expected) return true;
    return value !== undefined && expected !== undefined && this.equal?.(value, expected) === true;
  }

  /** False if the piece has met `name` before: it then depends on it already, or has set it itself. */
  protected touch(name: string, trace: Trace): boolean {
    this.touchedBy ??= new Map();
    if (this.touchedBy.get(name) === trace) return false;
    this.touchedBy.set(name, trace);
    return true;
  }
}

/** A lookup that pieces also write to. */
export class Table<V> extends Lookup<V> {
  constructor(
    tracker: Tracker,
    slot: number,
    private readonly entries: Map<string, V>,
    equal: Equality<V> | undefined,
  ) {
    super(tracker, slot, (name) => entries.get(name), equal);
  }

  /** Undefined removes `name`. */
  set(name: string, value: V | undefined): void {
    if (value === undefined) this.entries.delete(name);
    else this.entries.set(name, value);
    const { trace } = this.tracker;
    if (!trace) return;
    this.touch(name, trace);
    trace.writes.push({ slot: this.slot, name, value });
  }

  /** In the order in which the names were first set. A piece that reads them all is not kept. */
  all(): ReadonlyMap<string, V> {
    this.tracker.discard();
    return this.entries;
  }
}
