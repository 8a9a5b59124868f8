import { InputError } from "../diagnostics/input-error.js";
import { contentId } from "./content-id.js";
import { readRange } from "./file-range.js";
import type { Source } from "./source.js";
import { folderIndex, storeSource } from "./store.js";

export type SpoolEntry =
  | { readonly kind: "file"; readonly offset: number; readonly size: number }
  | { readonly kind: "link"; readonly target: string }
  /** A file whose contents were not kept. It is listed, so that reading it gives the reason. */
  | { readonly kind: "unreadable"; readonly reason: string };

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
    if (entry?.kind === "unreadable") throw new InputError(entry.reason, { file, line: 0 });
    if (entry?.kind !== "file") return new Uint8Array();
    return readRange(descriptor, entry.offset, entry.size);
  };
  return storeSource({
    entries: folderIndex(
      [...entries].map(([path, { kind }]) => [path, kind === "link" ? kind : "file"]),
    ),
    target(link) {
      const entry = entries.get(link);
      return entry?.kind === "link" ? entry.target : "";
    },
    read,
    // Release tarballs give every file the same time, so only the contents can tell.
    stamp(file) {
      if (entries.get(file)?.kind === "unreadable") return "unreadable";
      const stamp = stamps.get(file) ?? contentId(read(file));
      stamps.set(file, stamp);
      return stamp;
    },
  });
}
