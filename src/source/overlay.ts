import { memorySource } from "./memory.js";
import { joinPath, pathInRoot } from "./path.js";
import type { FolderEntry, Source } from "./source.js";

/** New contents by path; null for a file that is deleted. */
export type Changes = ReadonlyMap<string, string | Uint8Array | null>;

/** `base` with some files replaced in memory. The others keep their stamps, and so their cache. */
export function overlaySource(base: Source, changes: Changes): Source {
  const written = memorySource(
    Object.fromEntries(
      [...changes].flatMap(([path, data]) => (data === null ? [] : [[path, data]])),
    ),
  );
  const holder = (path: string): Source => (changes.has(pathInRoot(path) ?? "") ? written : base);
  return {
    kind: (path) => written.kind(path) ?? holder(path).kind(path),
    list(folder) {
      const entries = new Map<string, FolderEntry>();
      for (const entry of base.list(folder)) {
        if (holder(joinPath(folder, entry.name)) === base) entries.set(entry.name, entry);
      }
      for (const entry of written.list(folder)) entries.set(entry.name, entry);
      return [...entries.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
    },
    bytes: (path) => holder(path).bytes(path),
    text: (path) => holder(path).text(path),
    stamp: (path) => holder(path).stamp(path),
  };
}
