import { joinPath } from "./path.js";

/**
 * A read-only view of one release. Paths count from its root, with forward slashes; "" is the
 * root itself. A path that leads outside the root, by `..` or by a link, does not exist.
 *
 * "Not there" and "could not be read" differ: every method gives undefined or an empty list only
 * for the first, and throws an `InputError` for the second. A failure is not remembered.
 *
 * It is synchronous, since a parser meets an include deep in its own recursion. Work is made
 * parallel by threads.
 */
export interface Source {
  kind(path: string): "file" | "folder" | undefined;
  /** Sorted by name; empty if there is no such folder. */
  list(folder: string): readonly FolderEntry[];
  bytes(path: string): Uint8Array | undefined;
  /** Decoded, without a byte-order mark, and with "\n" for every line ending. */
  text(path: string): string | undefined;
  /** A token that changes whenever the file does: its content id, where that is cheap to get. */
  stamp(path: string): string | undefined;
}

export interface FolderEntry {
  readonly name: string;
  readonly kind: "file" | "folder";
  /** For a symbolic link, the path that it leads to. */
  readonly target?: string | undefined;
}

/** The path of every file below `folder`, sorted folder by folder. */
export function filesBelow(source: Source, folder: string): string[] {
  const files: string[] = [];
  const addFolder = (from: string): void => {
    for (const { name, kind } of source.list(from)) {
      const path = joinPath(from, name);
      if (kind === "file") files.push(path);
      else addFolder(path);
    }
  };
  addFolder(folder);
  return files;
}
