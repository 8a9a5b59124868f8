import { compareText, groupBy } from "../../collections/order.js";
import { kinds, type ListName } from "../kinds.js";
import type { Entry, EntryName, Model, Unreadable } from "../model.js";
import { compareEntries } from "../order.js";

/** Plain JSON, which refers to nothing outside itself. */
export interface HeaderFacts extends Required<Pick<Model, "headers" | ListName>> {
  unreadable: Unreadable[];
}

export function noFacts(): HeaderFacts {
  return mergeHeaderFacts([]);
}

/** Gives the same, sorted by header and name, whichever way the headers were split into parts. */
export function mergeHeaderFacts(parts: readonly HeaderFacts[]): HeaderFacts {
  const lists = Object.values(kinds).map(({ list }) => [
    list,
    mergeEntries<Entry>(parts, (part) => part[list]),
  ]);
  return {
    headers: parts.flatMap(({ headers }) => headers).sort((a, b) => compareText(a.name, b.name)),
    ...(Object.fromEntries(lists) as Pick<HeaderFacts, ListName>),
    unreadable: parts
      .flatMap(({ unreadable }) => unreadable)
      .sort((a, b) => compareText(a.header ?? "", b.header ?? "")),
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
  const own: T[] = [];
  const borrowed: T[] = [];
  for (const part of parts) {
    const read = new Set<string | null>(part.headers.map(({ name }) => name));
    for (const entry of entriesOf(part)) (read.has(entry.header) ? own : borrowed).push(entry);
  }
  // The sort is stable, so the first of each name is the one to keep.
  const all = own.concat(withoutRivals(borrowed)).sort(compareEntries);
  return all.filter((entry, at) => at === 0 || compareEntries(all[at - 1] as T, entry) !== 0);
}

function withoutRivals<T extends Pick<EntryName, "name" | "header">>(entries: T[]): T[] {
  const groups = groupBy(entries, ({ header, name }) => `${header} ${name}`);
  return Array.from(groups.values(), (rivals) =>
    rivals.reduce((best, entry) => (sortsFirst(entry, best) ? entry : best)),
  );
}

/** Any rule would do that does not depend on the order of the parts. */
function sortsFirst(entry: object, rival: object): boolean {
  return JSON.stringify(entry) < JSON.stringify(rival);
}
