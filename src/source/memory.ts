import { createHash } from "node:crypto";
import { posix } from "node:path";
import type { FolderEntry, Source } from "./source.js";

/** A source whose files are given, by path. */
export function memorySource(files: Readonly<Record<string, string | Uint8Array>>): Source {
  const contents = new Map(Object.entries(files).map(([path, data]) => [path, Buffer.from(data)]));
  const bytes = (path: string): Buffer | undefined => contents.get(posix.normalize(path));
  const list = (folder: string): FolderEntry[] => {
    const prefix = folder === "" ? "" : `${folder}/`;
    const entries = new Map<string, FolderEntry>();
    for (const path of contents.keys()) {
      if (!path.startsWith(prefix)) continue;
      const [name = "", ...below] = path.slice(prefix.length).split("/");
      entries.set(name, { name, kind: below.length > 0 ? "folder" : "file" });
    }
    return [...entries.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  };
  return {
    kind: (path) => (bytes(path) ? "file" : list(path).length > 0 ? "folder" : undefined),
    list,
    bytes,
    text: (path) => bytes(path)?.toString(),
    stamp(path) {
      const data = bytes(path);
      return data && createHash("sha1").update(data).digest("hex");
    },
  };
}
