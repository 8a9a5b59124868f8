import type { EntryName, Model } from "../model.js";
import { compareEntries, compareText } from "../order.js";

export type HeaderFacts = Pick<
  Model,
  "headers" | "records" | "ioctls" | "enums" | "constants" | "typedefs"
>;

export function noFacts(): HeaderFacts {
  return { headers: [], records: [], ioctls: [], enums: [], constants: [], typedefs: [] };
}

/** Gives the same, sorted by header and name, whichever way the headers were split into parts. */
export function mergeHeaderFacts(parts: readonly HeaderFacts[]): HeaderFacts {
  return {
    headers: parts.flatMap(({ headers }) => headers).sort((a, b) => compareText(a.name, b.name)),
    records: mergeEntries(parts, ({ records }) => records),
    ioctls: mergeEntries(parts, ({ ioctls }) => ioctls),
    enums: mergeEntries(parts, ({ enums }) => enums),
    constants: mergeEntries(parts, ({ constants }) => constants),
    typedefs: mergeEntries(parts, ({ typedefs }) => typedefs),
  };
}

/**
 * A part also holds the records and enums of other headers that its own refer to. What a header
 * gives when it is read for its own sake comes before what another has seen of it.
 */
function mergeEntries<T extends Pick<EntryName, "name" | "header">>(
  parts: readonly HeaderFacts[],
  entriesOf: (part: HeaderFacts) => T[],
): T[] {
  const own = new Map<string, T>();
  const seen = new Map<string, T>();
  for (const part of parts) {
    const headers = new Set<string | null>(part.headers.map(({ name }) => name));
    for (const entry of entriesOf(part)) {
      const key = `${entry.header} ${entry.name}`;
      const rival = seen.get(key);
      if (headers.has(entry.header)) own.set(key, own.get(key) ?? entry);
      else if (!rival || JSON.stringify(entry) < JSON.stringify(rival)) seen.set(key, entry);
    }
  }
  return [...new Map([...seen, ...own]).values()].sort(compareEntries);
}
