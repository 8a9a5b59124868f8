import { limits } from "../diagnostics/limits.js";
import { contentId } from "./content-id.js";
import { readRange } from "./folder.js";
import type { Source } from "./source.js";
import { checkFileSize, folderIndex, storeSource } from "./store.js";

export type SpoolEntry =
  | { readonly kind: "file"; readonly offset: number; readonly size: number }
  | { readonly kind: "link"; readonly target: string };

/**
 * The files of a tarball, end to end in one temporary file. No path from the archive ever reaches
 * the file system. The file has no name, so it vanishes with the process however that ends, and
 * threads share its descriptor.
 */
export interface Spool {
  readonly descriptor: number;
  readonly entries: ReadonlyMap<string, SpoolEntry>;
}

export function spoolSource({ descriptor, entries }: Spool): Source {
  const stamps = new Map<string, string>();
  const read = (file: string): Uint8Array => {
    const entry = entries.get(file);
    if (entry?.kind !== "file") return new Uint8Array();
    checkFileSize(entry.size, file);
    return readRange(descriptor, entry.offset, entry.size);
  };
  return storeSource({
    entries: folderIndex([...entries].map(([path, { kind }]) => [path, kind])),
    target(link) {
      const entry = entries.get(link);
      return entry?.kind === "link" ? entry.target : "";
    },
    read,
    // Release tarballs give every file the same time, so only the contents can tell.
    stamp(file) {
      const entry = entries.get(file);
      if (entry?.kind === "file" && entry.size > limits.fileSize) return "too large";
      const stamp = stamps.get(file) ?? contentId(read(file));
      stamps.set(file, stamp);
      return stamp;
    },
  });
}
