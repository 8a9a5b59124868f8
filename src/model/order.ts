import { compareText, groupBy } from "../collections/order.js";
import type { EntryName } from "./model.js";

type Named = Pick<EntryName, "name" | "header">;

/** By header, those without one first, and then by name. */
export function compareEntries(a: Named, b: Named): number {
  return compareHeaderNames(a.header, b.header) || compareText(a.name, b.name);
}

export function compareHeaderNames(a: string | null, b: string | null): number {
  return compareText(a ?? "", b ?? "");
}

/** Sorts `entries`, and of those with one header and name keeps the one that was first. */
export function firstOfEachName<T extends Named>(entries: T[]): T[] {
  return entries
    .sort(compareEntries)
    .filter((entry, at) => at === 0 || compareEntries(entries[at - 1] as T, entry) !== 0);
}

export function byName<T extends { name: string }>(items: Iterable<T>): Map<string, T[]> {
  return groupBy(items, (item) => item.name);
}
