import type { Release } from "../source/release.js";
import type { Diagnostic } from "../tree/diagnostic.js";
import { groupBy } from "../tree/order.js";
import type { Cache } from "./cache.js";
import { digest } from "./digest.js";
import { adopt, type Observations, stillHold } from "./observe.js";

/** The result of one piece of reading, with what it looked at. */
export interface Reading {
  readonly key: string;
  readonly diagnostics: readonly Diagnostic[];
  readonly observations: Observations;
}

/** A shelf is stored in parts, so that an edit does not have the whole of it written again. */
const allParts = Array.from({ length: 8 }, (_, part) => part);

/** As much of a release as finding its readings takes. */
export type ShelvedRelease = Pick<
  Release,
  "label" | "source" | "contents" | "folder" | "patchedFiles"
>;

/**
 * The reading for each of `items`, in their order: from the cache where it still holds, and from
 * `read` for the rest. `shelf` names the kind of reading and whatever else it depends on.
 */
export async function readThroughCache<Item extends { readonly key: string }, T extends Reading>(
  { release, cache, shelf }: { release: ShelvedRelease; cache: Cache; shelf: readonly unknown[] },
  items: readonly Item[],
  read: (stale: Item[]) => Promise<T[]>,
): Promise<T[]> {
  // One file is read faster than a cache is opened.
  const keepsShelf = release.contents.kind !== "document";
  const slot = [...shelf, release.folder ?? release.label];
  const parts = keepsShelf ? allParts : [];
  const stored = parts.flatMap((part) => cache.load<T[]>([...slot, part]) ?? []);
  const readings = new Map(stored.map((reading) => [reading.key, reading]));
  const stale = items.filter(({ key }) => {
    const reading = readings.get(key);
    return !reading || !stillHold(reading.observations, release.source);
  });
  for (const reading of stale.length > 0 ? await read(stale) : []) {
    readings.set(reading.key, reading);
    adopt(release.source, reading.observations);
  }
  const current = items.flatMap(({ key }) => readings.get(key) ?? []);
  // A patch is tried once, and the tree beneath it is what the next run will want.
  const patchedOverStored = release.patchedFiles.length > 0 && stored.length > 0;
  if (keepsShelf && stale.length > 0 && !patchedOverStored) {
    const byPart = groupBy(current, partOf);
    for (const part of new Set(stale.map(partOf))) cache.save([...slot, part], byPart.get(part));
  }
  return current;
}

function partOf({ key }: { readonly key: string }): number {
  return digest(key).charCodeAt(0) % allParts.length;
}
