import { compareText, groupBy } from "../../collections/order.js";
import { type EntryLists, listNames, mapLists } from "../kinds.js";
import type { Entry, EntryName, Header, Unreadable } from "../model.js";
import { firstOfEachName } from "../order.js";

/** Plain JSON, which refers to nothing outside itself. */
export interface HeaderFacts extends EntryLists {
  headers: Header[];
  unreadable: Unreadable[];
}

export function noFacts(): HeaderFacts {
  return { headers: [], ...mapLists(() => []), unreadable: [] };
}

/** Gives the same, sorted by header and name, whichever way the headers were split into parts. */
export function mergeHeaderFacts(parts: readonly HeaderFacts[]): HeaderFacts {
  return {
    headers: parts.flatMap(({ headers }) => headers).sort((a, b) => compareText(a.name, b.name)),
    ...mapLists((list) => mergeEntries<Entry>(parts, (part) => part[list])),
    unreadable: parts
      .flatMap(({ unreadable }) => unreadable)
      .sort((a, b) => compareText(a.header ?? "", b.header ?? "")),
  };
}

/** What `facts` has of each header. */
export function splitByHeader(facts: HeaderFacts): Map<string | null, HeaderFacts> {
  const parts = new Map<string | null, HeaderFacts>();
  const partFor = (name: string | null): HeaderFacts => {
    const part = parts.get(name) ?? noFacts();
    parts.set(name, part);
    return part;
  };
  for (const header of facts.headers) partFor(header.name).headers.push(header);
  for (const file of facts.unreadable) partFor(file.header ?? null).unreadable.push(file);
  for (const list of listNames) {
    for (const entry of facts[list]) (partFor(entry.header)[list] as Entry[]).push(entry);
  }
  return parts;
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
  const seenElsewhere: T[] = [];
  for (const part of parts) {
    const read = new Set<string | null>(part.headers.map(({ name }) => name));
    for (const entry of entriesOf(part)) (read.has(entry.header) ? own : seenElsewhere).push(entry);
  }
  return firstOfEachName(own.concat(oneVersionOfEach(seenElsewhere)));
}

/** Several headers may have seen one entry, each under its own macros. One version is kept. */
function oneVersionOfEach<T extends Pick<EntryName, "name" | "header">>(entries: T[]): T[] {
  const groups = groupBy(entries, ({ header, name }) => `${header} ${name}`);
  return Array.from(groups.values(), (versions) =>
    versions.reduce((best, entry) => (sortsFirst(entry, best) ? entry : best)),
  );
}

/** Any rule would do that does not depend on the order of the parts. */
function sortsFirst(entry: object, other: object): boolean {
  return JSON.stringify(entry) < JSON.stringify(other);
}
