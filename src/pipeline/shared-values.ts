import type { Stored, Values } from "../engine/values.js";

/** The least recently used first. */
const parsed = new WeakMap<Values, Map<string, unknown>>();

/** Enough for the headers, outlines and pages of two releases. */
const mostKept = 6000;

/**
 * As `values.get`, for a value that several steps, releases or architectures need. They all get
 * the same object, so nobody may change it.
 */
export function shared<T>(name: Stored<T>, values: Values): T {
  return keep(name, (parsed.get(values)?.get(name) as T | undefined) ?? values.get(name), values);
}

/** As `values.put`, for a value that this thread will soon ask `shared` for. */
export function share<T>(value: T, values: Values): Stored<T> {
  const name = values.put(value);
  if (!parsed.get(values)?.has(name)) keep(name, value, values);
  return name;
}

function keep<T>(name: string, value: T, values: Values): T {
  const known = parsed.get(values) ?? new Map<string, unknown>();
  parsed.set(values, known);
  known.delete(name);
  known.set(name, value);
  if (known.size > mostKept) known.delete(known.keys().next().value ?? name);
  return value;
}
