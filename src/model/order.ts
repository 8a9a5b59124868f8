import { compareText, groupBy } from "../collections/order.js";
import type { EntryName } from "./model.js";

type Named = Pick<EntryName, "name" | "header">;

/** By header, those without one first, and then by name. */
export function compareEntries(a: Named, b: Named): number {
  return compareText(a.header ?? "", b.header ?? "") || compareText(a.name, b.name);
}

export function byName<T extends { name: string }>(items: Iterable<T>): Map<string, T[]> {
  return groupBy(items, (item) => item.name);
}
