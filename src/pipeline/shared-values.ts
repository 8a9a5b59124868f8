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
  const known = parsed.get(values) ?? new Map<string, unknown>();
  parsed.set(values, known);
  const value = (known.get(name) as T | undefined) ?? values.get(name);
  known.delete(name);
  known.set(name, value);
  if (known.size > mostKept) known.delete(known.keys().next().value ?? name);
  return value;
}
