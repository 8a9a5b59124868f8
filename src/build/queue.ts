/** Items that several threads share out as they go: each takes the next that nobody has. */
export interface Queue<T> {
  readonly items: readonly T[];
  /** How many are taken. It lives in shared memory. */
  readonly taken: Int32Array;
}

export function queueOf<T>(items: readonly T[]): Queue<T> {
  return { items, taken: new Int32Array(new SharedArrayBuffer(4)) };
}

export function* takeFrom<T>({ items, taken }: Queue<T>): Generator<T> {
  for (let next = Atomics.add(taken, 0, 1); next < items.length; next = Atomics.add(taken, 0, 1)) {
    yield items[next] as T;
  }
}
