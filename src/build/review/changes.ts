import { hash } from "node:crypto";
import type { Source } from "../../source/source.js";
import { groupBy, sortedBy } from "../../tree/order.js";
import type { ReadPage } from "../pages.js";
import type { VersionRendered } from "../tasks/compare-pages.js";

/** A page as one side of the patch has it. */
export interface PageVersion extends VersionRendered {
  readonly page: ReadPage;
  /** For each of its assets, the folder that holds it, which is named for the asset's content. */
  readonly assetFolders: ReadonlyMap<string, string>;
}

/** At least one side has the page. `latest` is the newer version where there are two. */
export interface PageChange {
  readonly before: PageVersion | undefined;
  readonly after: PageVersion | undefined;
  readonly latest: PageVersion;
}

/** The pages that look different after the patch, by name. */
export function pageChanges(
  before: readonly PageVersion[],
  after: readonly PageVersion[],
): PageChange[] {
  const older = new Map(before.map((version) => [version.name, version]));
  const newer = new Set(after.map(({ name }) => name));
  const deleted = new Set(before.filter(({ name }) => !newer.has(name)));
  const deletedByTitle = groupBy(deleted, titleOf);
  const changes = after.flatMap((now): PageChange[] => {
    // A page that comes as another of its title goes has been moved.
    const old = older.get(now.name) ?? deletedByTitle.get(titleOf(now))?.shift();
    if (old) deleted.delete(old);
    return old && looksAlike(old, now) ? [] : [{ before: old, after: now, latest: now }];
  });
  for (const old of deleted) changes.push({ before: old, after: undefined, latest: old });
  return sortedBy(changes, ({ latest }) => latest.name);
}

function looksAlike(a: PageVersion, b: PageVersion): boolean {
  const sameAssets = [...a.assetFolders].every(([path, to]) => b.assetFolders.get(path) === to);
  return a.name === b.name && a.packed === b.packed && sameAssets;
}

function titleOf({ page }: PageVersion): string {
  return page.summary.title;
}

/** Both sides share a picture that the patch leaves alone, and a changed one has two addresses. */
export function pageVersion(version: VersionRendered, page: ReadPage, source: Source): PageVersion {
  const folders = version.assets.map((asset): [string, string] => [
    asset.path,
    `files/${"file" in asset ? contentName(asset.file, source) : "drawn"}`,
  ]);
  return { ...version, page, assetFolders: new Map(folders) };
}

function contentName(file: string, source: Source): string {
  try {
    return hash("sha1", source.bytes(file) ?? "").slice(0, 12);
  } catch {
    // Copying it will meet the same fault, and report it.
    return "unreadable";
  }
}
