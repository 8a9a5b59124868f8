// Folders, git trees and tarballs differ only in how they list and read. This file turns any of
// them into a Source, and is the one place that follows links and keeps paths inside the root.
import { InputError } from "../diagnostics/input-error.js";
import { limits, pastLimit } from "../diagnostics/limits.js";
import { decodeFile } from "./decode.js";
import { joinPath, pathBelow, pathInRoot, splitPath } from "./path.js";
import type { FolderEntry, Source } from "./source.js";

export type StoredKind = "file" | "folder" | "link";

/** Raw storage. It is only ever given paths that it listed itself, with no link along them. */
interface Store {
  entries(folder: string): ReadonlyMap<string, StoredKind>;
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

/** As in Linux, a chain of more links than this leads nowhere. */
const longestLinkChain = 40;

/** No kernel has a path a fifth as long, and the bound keeps recursion over paths shallow. */
const longestPath = 1024;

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

  /** A link that cannot be followed is listed as a file, so that only reading it fails. */
  const listedTarget = (link: string): Location | undefined => {
    try {
      return locate(link);
    } catch (error) {
      if (error instanceof InputError) return { path: link, kind: "file" };
      throw error;
    }
  };

  const listedByLink = new Set<string>();
  let filesByLink = 0;
  // A walk follows at most one link to a folder, and none to a folder that it is inside, so it
  // cannot loop. Many links to one folder multiply its files, which count against the limit.
  const list = (path: string): FolderEntry[] => {
    const folder = find(path);
    if (folder?.kind !== "folder") return [];
    const cameByLink = folder.path !== pathInRoot(path);
    if (cameByLink && !listedByLink.has(path)) {
      listedByLink.add(path);
      filesByLink += store.entries(folder.path).size;
      if (filesByLink > limits.fileCount) throw new InputError(pastLimit("fileCount", "a source"));
    }
    const entries: FolderEntry[] = [];
    for (const [name, kind] of store.entries(folder.path)) {
      if (kind !== "link") {
        entries.push({ name, kind });
        continue;
      }
      const target = listedTarget(joinPath(folder.path, name));
      if (!target) continue;
      const leadsUp = pathBelow(target.path, folder.path) !== undefined;
      if (target.kind === "file" || !(cameByLink || leadsUp)) {
        entries.push({ name, kind: target.kind, target: target.path });
      }
    }
    return entries.sort((a, b) => (a.name < b.name ? -1 : 1));
  };

  const listings = new Map<string, readonly FolderEntry[]>();
  return {
    kind: (path) => find(path)?.kind,
    list(path) {
      const entries = listings.get(path) ?? list(path);
      listings.set(path, entries);
      return entries;
    },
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
  const links = new Map<string, Location | undefined>();

  const step = (at: Location | undefined, name: string, chain: number): Location | undefined => {
    if (at?.kind !== "folder") return undefined;
    if (name === "" || name === ".") return at;
    if (name === "..") {
      return at.path === "" ? undefined : { path: splitPath(at.path)[0], kind: "folder" };
    }
    const kind = store.entries(at.path).get(name);
    const path = joinPath(at.path, name);
    return kind === "link" ? follow(at, path, chain + 1) : kind && { path, kind };
  };

  const follow = (folder: Location, link: string, chain: number): Location | undefined => {
    if (links.has(link) || chain > longestLinkChain) return links.get(link);
    const target = store.target(link);
    // A link that is met again while it is being followed is a loop, and leads nowhere.
    links.set(link, undefined);
    if (target.startsWith("/") || target.length > longestPath) return undefined;
    let at: Location | undefined = folder;
    try {
      for (const name of target.split("/")) at = step(at, name, chain);
    } finally {
      // A failure on the way must not leave the link known as one that leads nowhere.
      links.delete(link);
    }
    links.set(link, at);
    return at;
  };

  const locate = (path: string): Location | undefined => {
    if (known.has(path) || path.length > longestPath) return known.get(path);
    const [folder, name] = splitPath(path);
    const found = step(locate(folder), name, 0);
    known.set(path, found);
    return found;
  };
  return locate;
}

export function checkFileSize(size: number, file: string): void {
  if (size > limits.fileSize) {
    throw new InputError(pastLimit("fileSize", "this file"), { file, line: 0 });
  }
}

/** Whether a path that an archive or a git tree claims to hold could be one in a folder. */
export function isSafeEntry(path: string): boolean {
  const isPlain = path !== "" && path.length <= longestPath && pathInRoot(path) === path;
  return isPlain && !/(?:^|\/)\.git(?:\/|$)/.test(path);
}

/** The `entries` of a store that knows all its paths in advance, and no folders. */
export function folderIndex(paths: Iterable<readonly [string, StoredKind]>): Store["entries"] {
  const folders = new Map([["", new Map<string, StoredKind>()]]);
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
