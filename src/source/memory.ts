import { contentId } from "./content-id.js";
import type { Source } from "./source.js";
import { folderIndex, storeSource } from "./store.js";

/** A source whose files are given, by path. */
export function memorySource(files: Readonly<Record<string, string | Uint8Array>>): Source {
  const contents = new Map(Object.entries(files));
  const read = (file: string): Uint8Array => Buffer.from(contents.get(file) ?? "");
  return storeSource({
    entries: folderIndex(Object.keys(files).map((path) => [path, "file"])),
    target: () => "",
    read,
    stamp: (file) => contentId(read(file)),
  });
}
