import { posix } from "node:path";
import { groupBy } from "../collections/order.js";

const needsNormalizing = /(?:^|\/)\.{0,2}(?:\/|$)/;

/** A path in its one spelling; undefined if it is absolute or climbs out of the root. */
export function pathInRoot(path: string): string | undefined {
  if (!needsNormalizing.test(path)) return path;
  const normal = posix.normalize(path);
  if (normal.startsWith("/") || normal === ".." || normal.startsWith("../")) return undefined;
  const bare = normal.endsWith("/") ? normal.slice(0, -1) : normal;
  return bare === "." ? "" : bare;
}

export function joinPath(folder: string, name: string): string {
  return folder === "" || name === "" ? folder + name : `${folder}/${name}`;
}

export function splitPath(path: string): [folder: string, name: string] {
  const slash = path.lastIndexOf("/");
  return [path.slice(0, Math.max(slash, 0)), path.slice(slash + 1)];
}

/** `path` as seen from `folder`; undefined if it is neither that folder nor below it. */
export function pathBelow(folder: string, path: string): string | undefined {
  if (folder === "") return path;
  if (path === folder) return "";
  return path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : undefined;
}

/** Whether `path` is one of `places`, or below one. */
export function isWithin(places: readonly string[], path: string): boolean {
  return places.some((place) => pathBelow(place, path) !== undefined);
}

/** `items` in one list for each folder that their files are in. */
export function byFolder<Item>(items: readonly Item[], fileOf: (item: Item) => string): Item[][] {
  return [...groupBy(items, (item) => splitPath(fileOf(item))[0]).values()];
}
