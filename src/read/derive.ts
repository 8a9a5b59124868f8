import type { Source } from "../source/source.js";
import type { ReadContext } from "./reader.js";

/** The results of `ReadContext.derive`, by function and file. */
export type Derived = Map<unknown, Map<string, unknown>>;

/** `ReadContext.derive` for a source. Documents that are given one `derived` share its results. */
export function deriving(source: Source, derived: Derived = new Map()): ReadContext["derive"] {
  return <T>(file: string, compute: (text: string, file: string) => T): T | undefined => {
    // Asking for the stamp makes the file a dependency even when its result is at hand.
    if (source.stamp(file) === undefined) return undefined;
    const results = derived.get(compute) ?? new Map<string, unknown>();
    derived.set(compute, results);
    if (!results.has(file)) results.set(file, compute(source.text(file) ?? "", file));
    return results.get(file) as T;
  };
}

/** A source that reads and decodes each file once for all who are given the same `derived`. */
export function keepingTexts(source: Source, derived: Derived = new Map()): Source {
  const derive = deriving(source, derived);
  return { ...source, text: (path) => derive(path, asItIs) };
}

function asItIs(text: string): string {
  return text;
}
