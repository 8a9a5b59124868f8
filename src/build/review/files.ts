// The files of a review site: `pages/NAME.html` for each changed page, and what those show.
import type { Column } from "../../emit/compare/page.js";
import type { ReviewedPage } from "../../emit/review/index-page.js";
import type { SiteFile } from "../../emit/site/files.js";
import { pagePath } from "../../emit/site/frame.js";
import { assetFiles } from "../../emit/site/plan/assets.js";
import type { Source } from "../../source/source.js";
import { groupBy } from "../../tree/order.js";
import type { PageChange, PageVersion } from "./changes.js";
import { filesUsed } from "./reach.js";

export function comparisonFiles(changes: readonly PageChange[]): SiteFile[] {
  const pages = new Map(
    changes.flatMap((change) =>
      versionsOf(change).map(({ name }): [string, string] => [`${name}.html`, pathOf(change)]),
    ),
  );
  const column = (label: string, version: PageVersion | undefined): Column => {
    const places = (version?.targets ?? []).flatMap((target): [string, string][] => {
      const folder = version?.assetFolders.get(target);
      const path = folder ? `${folder}/${target}` : pages.get(target);
      return path ? [[target, path]] : [];
    });
    return { label, page: version?.name, packed: version?.packed ?? "[]", places };
  };
  const way = (words: string, to: PageChange | undefined) =>
    to ? [{ words, path: pathOf(to) }] : [];
  return changes.map((change, index) => ({
    path: pathOf(change),
    maker: "comparison",
    input: {
      title: change.latest.page.summary.title,
      before: column("Before", change.before),
      after: column("After", change.after),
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
export function assetsOf(versions: readonly PageVersion[], source: Source): SiteFile[] {
  const uses = versions.flatMap(({ assets, assetFolders }) =>
    assets.map((asset) => ({ asset, folder: assetFolders.get(asset.path) ?? "" })),
  );
  return [...groupBy(uses, ({ folder }) => folder)].flatMap(([folder, within]) =>
    assetFiles(
      folder,
      within.map(({ asset }) => asset),
      source,
    ),
  );
}

/** What the overview says of a page. */
export function reviewedPage(change: PageChange, patched: ReadonlySet<string>): ReviewedPage {
  const { before, after, latest } = change;
  const files = versionsOf(change).flatMap(({ page }) => {
    const used = filesUsed(page.observations, patched);
    // A book's pages all share its observations, but each knows the file that it starts in.
    const isInBook = page.document.format === "docbook" && used.includes(page.summary.file);
    return isInBook ? [page.summary.file] : used;
  });
  const kept = before?.name === after?.name ? "changed" : "moved";
  return {
    path: pathOf(change),
    name: latest.name,
    title: latest.page.summary.title,
    change: before && after ? kept : before ? "deleted" : "added",
    files: [...new Set(files)],
  };
}

function versionsOf({ before, after }: PageChange): PageVersion[] {
  return [before, after].filter((version) => version !== undefined);
}

function pathOf({ latest }: PageChange): string {
  return pagePath("pages", latest.name);
}
