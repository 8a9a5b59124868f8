// Folders, git trees and tarballs differ only in how they list and read. This file turns any of
// them into a Source, and is the one place that follows links and keeps paths inside the root.
import { createHash } from "node:crypto";
import { InputError } from "../tree/input-error.js";
import { limits, pastLimit } from "../tree/limits.js";
import { decodeFile } from "./decode.js";
import { joinPath, pathBelow, pathInRoot, splitPath } from "./path.js";
import type { FolderEntry, Source } from "./source.js";

export type EntryKind = "file" | "folder" | "link";

/** Raw storage. It is only ever given paths that it listed itself, with no link along them. */
export interface Store {
  entries(folder: string): ReadonlyMap<string, EntryKind>;
  /** Where a link points, from the folder that holds it. */
  target(link: string): string;
  read(file: string): Uint8Array;
  stamp(file: string): string | undefined;
}

interface Location {
  readonly path: string;
  readonly kind: "file" | "folder";
}

const root: Location = { path: "", kind: "folder" };

/** As in Linux, a chain of more links than this counts as a loop. */
const longestLinkChain = 40;

/** No real path is longer (PATH_MAX), and the bound keeps recursion over paths shallow. */
const longestPath = 4096;

export function storeSource(store: Store): Source {
  const locate = locator(store);
  const find = (path: string): Location | undefined => {
    const normal = pathInRoot(path);
    return normal === undefined ? undefined : locate(normal);
  };
  const findFile = (path: string): string | undefined => {
    const found = find(path);
    return found?.kind === "file" ? found.path : undefined;
  };
  const bytes = (path: string): Uint8Array | undefined => {
    const file = findFile(path);
    return file === undefined ? undefined : store.read(file);
  };

  // A walk follows at most one link to a folder, and none to a folder that it is inside, so it
  // can neither loop nor multiply.
  const list = (path: string): FolderEntry[] => {
    const folder = find(path);
    if (folder?.kind !== "folder") return [];
    const cameByLink = folder.path !== pathInRoot(path);
    const entries: FolderEntry[] = [];
    for (const [name, kind] of store.entries(folder.path)) {
      if (kind !== "link") {
        entries.push({ name, kind });
        continue;
      }
      const target = locate(joinPath(folder.path, name));
      if (!target) continue;
      const leadsUp = pathBelow(target.path, folder.path) !== undefined;
      if (target.kind === "file" || !(cameByLink || leadsUp)) {
        entries.push({ name, kind: target.kind });
      }
    }
    return entries.sort((a, b) => (a.name < b.name ? -1 : 1));
  };

  return {
    kind: (path) => find(path)?.kind,
    list,
    bytes,
    text(path) {
      const data = bytes(path);
      return data && decodeFile(data, path);
    },
    stamp(path) {
      const file = findFile(path);
      return file === undefined ? undefined : store.stamp(file);
    },
  };
}

/** Finds where a normalized path leads, one name at a time, remembering each answer. */
function locator(store: Store): (path: string) => Location | undefined {
  const known = new Map<string, Location | undefined>([["", root]]);
  let linksLeft = 0;

  const walk = (start: Location, path: string): Location | undefined => {
    let at: Location | undefined = start;
    for (const name of path.split("/")) {
      if (at?.kind !== "folder") return undefined;
      at = step(at, name);
    }
    return at;
  };

  const step = (folder: Location, name: string): Location | undefined => {
    if (name === "" || name === ".") return folder;
    if (name === "..") {
      return folder.path === "" ? undefined : { path: splitPath(folder.path)[0], kind: "folder" };
    }
    const kind = store.entries(folder.path).get(name);
    const path = joinPath(folder.path, name);
    if (kind !== "link") return kind && { path, kind };
    if (linksLeft-- <= 0) return undefined;
    const target = store.target(path);
    return target.startsWith("/") || target.length > longestPath ? undefined : walk(folder, target);
  };

  return (path) => {
    if (known.has(path)) return known.get(path);
    linksLeft = longestLinkChain;
    const found = path.length > longestPath ? undefined : walk(root, path);
    known.set(path, found);
    return found;
  };
}

export function checkFileSize(size: number, file: string): void {
  if (size > limits.fileSize) {
    throw new InputError(pastLimit("fileSize", "this file"), { file, line: 0 });
  }
}

export function contentStamp(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("base64url");
}

/** Whether a path that an archive or a git tree claims to hold could be one in a folder. */
export function isSafeEntry(path: string): boolean {
  const isPlain = path !== "" && path.length <= longestPath && pathInRoot(path) === path;
  return isPlain && !/(?:^|\/)\.git(?:\/|$)/.test(path);
}

/** The `entries` of a store that knows all its paths in advance, and no folders. */
export function folderIndex(paths: Iterable<readonly [string, EntryKind]>): Store["entries"] {
  const folders = new Map([["", new Map<string, EntryKind>()]]);
  for (const [path, kind] of paths) {
    let [folder, name] = splitPath(path);
    let entryKind = kind;
    while (!folders.has(folder)) {
      if (folders.size > limits.fileCount) throw new InputError(pastLimit("fileCount", "a source"));
      folders.set(folder, new Map([[name, entryKind]]));
      [folder, name] = splitPath(folder);
      entryKind = "folder";
    }
    folders.get(folder)?.set(name, entryKind);
  }
  return (folder) => folders.get(folder) ?? new Map();
}
