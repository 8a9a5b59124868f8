import type { Source } from "../source/source.js";
import type { ReadContext } from "./reader.js";

/** `ReadContext.derive` for one document that is read outside a build, and shares with no other. */
export function deriving(source: Source): ReadContext["derive"] {
  const derived = new Map<unknown, Map<string, unknown>>();
  return <T>(file: string, compute: (text: string, file: string) => T): T | undefined => {
    const results = derived.get(compute) ?? new Map<string, unknown>();
    derived.set(compute, results);
    if (!results.has(file)) {
      const text = source.text(file);
      results.set(file, text === undefined ? undefined : compute(text, file));
    }
    return results.get(file) as T | undefined;
  };
}
