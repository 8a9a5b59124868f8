import { realpathSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { filesIn, type Observations } from "../../build/observe.js";
import { pathInRoot } from "../../source/path.js";
import type { Release } from "../../source/release.js";

/**
 * Everything on disk that a build has looked at, there or not, as absolute paths. A path that ends
 * with a separator stands for the list of a folder's entries.
 */
export class Dependencies {
  private readonly known = new Set<string>();
  private fresh: string[] = [];

  /** The same release, with each look at it from this thread noted. */
  following(release: Release): Release {
    const { source, folder } = release;
    if (folder === undefined) return release;
    const noting =
      <T>(look: (path: string) => T, ending = "") =>
      (path: string): T => {
        this.addInRelease(release, path, ending);
        return look(path);
      };
    // Opening it has read these already.
    this.addInRelease(release, "file" in release.contents ? release.contents.file : "Makefile");
    return {
      ...release,
      source: {
        kind: noting(source.kind),
        list: noting(source.list, sep),
        bytes: noting(source.bytes),
        text: noting(source.text),
        stamp: noting(source.stamp),
      },
    };
  }

  /** For what other threads have read. */
  addObserved(release: Release, pages: readonly { observations: Observations }[]): void {
    if (release.folder === undefined) return;
    for (const { observations } of pages) {
      for (const file of filesIn(observations)) this.addInRelease(release, file);
    }
  }

  addFile(path: string): void {
    if (this.markSeen(path)) this.add(path, "");
  }

  addFolder(path: string): void {
    if (this.markSeen(path + sep)) this.add(path, sep);
  }

  takeNew(): string[] {
    return this.fresh.splice(0);
  }

  private addInRelease(release: Release, path: string, ending = ""): void {
    if (!this.markSeen(`${release.folder}\0${path}${ending}`)) return;
    const inside = pathInRoot(path);
    if (inside !== undefined) this.add(release.describe(inside), ending);
  }

  /** Returns whether this is the first time. */
  private markSeen(key: string): boolean {
    if (this.known.has(key)) return false;
    this.known.add(key);
    return true;
  }

  /** An edit behind a symbolic link shows only in the folder that really holds the file. */
  private add(path: string, ending: string): void {
    for (const place of new Set([resolve(path), realPath(path)])) {
      this.fresh.push(join(place, ending));
    }
  }
}

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}
