// The pages that a patch changes, and their files in a review: `pages/NAME.html` for each, and the
// pictures that those show.
import { hash } from "node:crypto";
import { groupBy, sortedBy } from "../../collections/order.js";
import type { Values } from "../../engine/values.js";
import { parseVersion, versionHtml } from "../../site/compare/version.js";
import { pagePath } from "../../site/layout/frame.js";
import type { ReviewedPage } from "../../site/review/index-page.js";
import type { Source } from "../../source/source.js";
import type { LinkedPage } from "../links.js";
import type { ReleasePages } from "../pages.js";
import { sidesOf } from "../site/compare.js";
import { assetFiles, type PlannedFile } from "../site/files.js";

/** A page as one side of the patch has it. */
interface PageVersion extends LinkedPage {
  /** For each of its assets, the folder that holds it, which is named for the asset's content. */
  readonly assetFolders: ReadonlyMap<string, string>;
}

/** At least one side has the page. `latest` is the newer version where there are two. */
interface PageChange {
  readonly before: PageVersion | undefined;
  readonly after: PageVersion | undefined;
  readonly latest: PageVersion;
}

/** The pages that look different after the patch, by name. */
export function pageChanges(
  base: ReleasePages,
  patched: ReleasePages,
  values: Values,
): PageChange[] {
  const files = new Set(patched.release.patchedFiles);
  const touched = new Set([...touchedIn(base, patched, files), ...touchedIn(patched, base, files)]);
  const [before = [], after = []] = [base, patched].map(({ pages, release }) =>
    pages.filter(({ name }) => touched.has(name)).map((page) => versionOf(page, release.source)),
  );
  const older = new Map(before.map((version) => [version.name, version]));
  const newer = new Set(after.map(({ name }) => name));
  const deleted = new Set(before.filter(({ name }) => !newer.has(name)));
  const deletedByTitle = groupBy(deleted, ({ title }) => title);
  const changes = after.flatMap((now): PageChange[] => {
    // A new page that has the title of a deleted one is taken to be that page, moved.
    const old = older.get(now.name) ?? deletedByTitle.get(now.title)?.shift();
    if (old) deleted.delete(old);
    return old && looksAlike(old, now, values) ? [] : [{ before: old, after: now, latest: now }];
  });
  for (const old of deleted) changes.push({ before: old, after: undefined, latest: old });
  return sortedBy(changes, ({ latest }) => latest.name);
}

/** The names of the pages that `other` lacks, or has another article for, or that use a patched file. */
function touchedIn(
  side: ReleasePages,
  other: ReleasePages,
  patched: ReadonlySet<string>,
): string[] {
  const articles = new Map(other.pages.map(({ name, article }) => [name, article]));
  return side.pages
    .filter(
      (page) => articles.get(page.name) !== page.article || filesUsed(page, patched).length > 0,
    )
    .map(({ name }) => name);
}

function filesUsed({ files, assets }: LinkedPage, among: ReadonlySet<string>): string[] {
  const shown = assets.flatMap((asset) => ("file" in asset ? asset.file : []));
  return [...new Set([...files, ...shown].filter((file) => among.has(file)))].sort();
}

/** Both sides share a picture that the patch leaves alone, and a changed one has two addresses. */
function versionOf(page: LinkedPage, source: Source): PageVersion {
  const folders = page.assets.map((asset): [string, string] => [
    asset.path,
    `files/${"file" in asset ? contentName(asset.file, source) : "drawn"}`,
  ]);
  return { ...page, assetFolders: new Map(folders) };
}

function contentName(file: string, source: Source): string {
  try {
    return hash("sha1", source.bytes(file) ?? "").slice(0, 12);
  } catch {
    // Copying it will meet the same fault, and report it.
    return "unreadable";
  }
}

function looksAlike(a: PageVersion, b: PageVersion, values: Values): boolean {
  const shown = ({ name, article, links }: PageVersion): string => {
    const html = versionHtml(name, values.get(article), values.get(links));
    return JSON.stringify(parseVersion(html, name, (target) => target, true));
  };
  const sameAssets = [...a.assetFolders].every(([path, to]) => b.assetFolders.get(path) === to);
  return a.name === b.name && sameAssets && shown(a) === shown(b);
}

export function comparisonFiles(changes: readonly PageChange[], values: Values): PlannedFile[] {
  const paths = changes.flatMap((change) =>
    versionsOf(change).map(({ name }): [string, string] => [`${name}.html`, pathOf(change)]),
  );
  const pages = values.put<Readonly<Record<string, string>>>(Object.fromEntries(paths));
  const column = (label: string, version: PageVersion | undefined) => {
    const assets = Array.from(version?.assetFolders ?? [], ([path, to]) => [path, `${to}/${path}`]);
    return {
      label,
      page: version?.name,
      places: Object.fromEntries(assets) as Record<string, string>,
    };
  };
  const way = (words: string, to: PageChange | undefined) =>
    to ? [{ words, path: pathOf(to) }] : [];
  return changes.map((change, index) => ({
    path: pathOf(change),
    renderer: "comparison",
    input: {
      title: change.latest.title,
      columns: { before: column("Before", change.before), after: column("After", change.after) },
      ...sidesOf(change.before, change.after),
      pages,
      attention: "markup",
      ways: [
        { words: "Overview", path: "index.html" },
        ...way("Previous page", changes[index - 1]),
        ...way("Next page", changes[index + 1]),
      ],
    },
  }));
}

/** The pictures and downloads of one side's versions. */
export function assetsOf(versions: readonly PageVersion[]): PlannedFile[] {
  const uses = versions.flatMap(({ assets, assetFolders }) =>
    assets.map((asset) => ({ asset, folder: assetFolders.get(asset.path) ?? "" })),
  );
  return [...groupBy(uses, ({ folder }) => folder)].flatMap(([folder, within]) =>
    assetFiles(
      folder,
      within.map(({ asset }) => asset),
    ),
  );
}

/** What the overview says of a page. */
export function reviewedPage(change: PageChange, patched: ReadonlySet<string>): ReviewedPage {
  const { latest } = change;
  const files = versionsOf(change).flatMap((page) => {
    const used = filesUsed(page, patched);
    // A book's pages all share its files, but each knows the one that it starts in.
    return page.document.format === "docbook" && used.includes(page.file) ? [page.file] : used;
  });
  return {
    path: pathOf(change),
    name: latest.name,
    title: latest.title,
    change: kindOf(change),
    files: [...new Set(files)],
  };
}

function kindOf({ before, after }: PageChange): ReviewedPage["change"] {
  if (!before) return "added";
  if (!after) return "deleted";
  return before.name === after.name ? "changed" : "moved";
}

function versionsOf({ before, after }: PageChange): PageVersion[] {
  return [before, after].filter((version) => version !== undefined);
}

function pathOf({ latest }: PageChange): string {
  return pagePath("pages", latest.name);
}
