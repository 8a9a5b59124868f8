import type { EntryName } from "./model.js";

/** By code unit, which no locale can change. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

type Named = Pick<EntryName, "name" | "header">;

/** By header, those without one first, and then by name. */
export function compareEntries(a: Named, b: Named): number {
  return compareText(a.header ?? "", b.header ?? "") || compareText(a.name, b.name);
}

export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function byName<T extends { name: string }>(items: Iterable<T>): Map<string, T[]> {
  return groupBy(items, (item) => item.name);
}
