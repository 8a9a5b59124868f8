import { compareText } from "../../tree/order.js";
import type { EntryName, Model } from "../model.js";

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
  const byHeader = new Map<string, Map<string, T>>();
  const borrowed = new Set<T>();
  for (const part of parts) {
    const own = new Set<string | null>(part.headers.map(({ name }) => name));
    for (const entry of entriesOf(part)) {
      const byName = byHeader.get(entry.header ?? "") ?? new Map<string, T>();
      if (byName.size === 0) byHeader.set(entry.header ?? "", byName);
      const rival = byName.get(entry.name);
      if (!own.has(entry.header)) borrowed.add(entry);
      if (!rival || (borrowed.has(rival) && (!borrowed.has(entry) || sortsFirst(entry, rival)))) {
        byName.set(entry.name, entry);
      }
    }
  }
  return sortedValues(byHeader).flatMap(sortedValues);
}

/** Any rule would do that does not depend on the order of the parts. */
function sortsFirst(entry: object, rival: object): boolean {
  return JSON.stringify(entry) < JSON.stringify(rival);
}

function sortedValues<T>(map: ReadonlyMap<string, T>): T[] {
  return [...map.keys()].sort().map((key) => map.get(key) as T);
}
