// A kernel has 80,000 files in 5,000 folders, and the system allows a user only so many watches.
// So only the folders on the way to a dependency are watched, each for the names that matter in it.
// Watching folders, never files, is also what survives an editor that saves by renaming.
import { type FSWatcher, watch } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { errorCode } from "../source/system-error.js";

interface Folder {
  readonly names: Set<string>;
  /** Whether any entry that comes or goes is a change. */
  listed: boolean;
  watcher?: FSWatcher | undefined;
}

export class Watcher {
  private readonly folders = new Map<string, Folder>();
  /** How many folders go unwatched because the system has no watch left to give. */
  refused = 0;
  private closed = false;

  constructor(private readonly onChange: () => void) {}

  /**
   * Adds absolute paths, of which one that ends with a separator is a folder's list of entries, and
   * takes up the folders that have appeared. Returns whether anything is watched that was not.
   */
  extend(paths: readonly string[]): boolean {
    // A build can end after the server has, and a watch would then keep the process alive.
    if (this.closed) return false;
    for (const path of paths) {
      if (path.endsWith(sep)) this.folderAt(resolve(path)).listed = true;
      else this.addName(path);
    }
    this.refused = 0;
    const started = [...this.folders].filter(
      ([path, folder]) => !folder.watcher && this.start(path, folder),
    );
    return paths.length > 0 || started.length > 0;
  }

  close(): void {
    this.closed = true;
    for (const { watcher } of this.folders.values()) watcher?.close();
  }

  private addName(path: string): void {
    if (dirname(path) !== path) this.folderAt(dirname(path)).names.add(basename(path));
  }

  private folderAt(path: string): Folder {
    let folder = this.folders.get(path);
    if (!folder) {
      folder = { names: new Set(), listed: false };
      this.folders.set(path, folder);
      this.addName(path);
    }
    return folder;
  }

  private start(path: string, folder: Folder): boolean {
    try {
      folder.watcher = watch(path, (event, name) => {
        const cameOrWent = event === "rename";
        if (name !== null && cameOrWent) this.stopBelow(join(path, name));
        if (name === null || folder.names.has(name) || (cameOrWent && folder.listed)) {
          this.onChange();
        }
      }).on("error", () => this.stopBelow(path));
      return true;
    } catch (error) {
      // Any other folder is missing or closed to us, and its parent tells when that changes.
      if (["ENOSPC", "EMFILE"].includes(errorCode(error))) this.refused++;
      return false;
    }
  }

  /** A watch stays with a folder that is moved or deleted, and not with its path. */
  private stopBelow(path: string): void {
    const folder = this.folders.get(path);
    if (!folder) return;
    folder.watcher?.close();
    folder.watcher = undefined;
    for (const name of folder.names) this.stopBelow(join(path, name));
  }
}
