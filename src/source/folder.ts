import { readdirSync, readFileSync, type Stats, statSync } from "node:fs";
import { join, posix } from "node:path";
import type { Source } from "./source.js";

export function folderSource(root: string): Source {
  const stat = (path: string): Stats | undefined => {
    if (posix.normalize(path).startsWith("..")) return undefined;
    try {
      return statSync(join(root, path), { throwIfNoEntry: false });
    } catch {
      return undefined;
    }
  };
  const bytes = (path: string): Buffer | undefined =>
    stat(path)?.isFile() ? readFileSync(join(root, path)) : undefined;
  const kind: Source["kind"] = (path) => {
    const stats = stat(path);
    return stats && (stats.isDirectory() ? "folder" : "file");
  };
  return {
    kind,
    list: (folder) =>
      kind(folder) === "folder"
        ? readdirSync(join(root, folder))
            .sort()
            .map((name) => ({ name, kind: kind(posix.join(folder, name)) ?? "file" }))
        : [],
    bytes,
    text: (path) => bytes(path)?.toString(),
    stamp(path) {
      const stats = stat(path);
      return stats?.isFile() ? `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}` : undefined;
    },
  };
}
