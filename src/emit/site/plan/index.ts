// Decides, from the summaries and models of all releases, which files a site has besides its
// documents' pages, and what each page is told of the rest. Only plain data comes out, so the
// work can go to any thread and be skipped when that data has not changed.
import { rootPage } from "../../../link/index.js";
import type { PageSummary } from "../../../link/summary.js";
import type { PageSetting } from "../document-page.js";
import type { SiteFile } from "../files.js";
import { pagePath, type ReleaseFrame } from "../frame.js";
import { nameIndexFiles } from "../search/name-index.js";
import { textIndexFiles } from "../search/text-index.js";
import { counterpartFinder } from "./counterparts.js";
import { generalIndexFiles } from "./general-index.js";
import { inventoryFile } from "./inventory.js";
import { landingFiles } from "./landing.js";
import type { SiteRelease } from "./release.js";

export interface SitePlan {
  /** The files that belong to no one release. */
  readonly files: readonly SiteFile[];
  filesOf(release: SiteRelease): SiteFile[];
  settingOf(release: SiteRelease, page: PageSummary): PageSetting;
}

export function planSite(releases: readonly SiteRelease[]): SitePlan {
  const counterpartsOf = counterpartFinder(releases);
  /** For a page that every release has. */
  const everywhere = ({ label }: SiteRelease, page: string): ReleaseFrame => ({
    label,
    counterparts: releases.map((other) => ({ label: other.label, page })),
  });
  return {
    files: landingFiles(releases),
    filesOf: (release) => [
      ...rootPageFiles(release, everywhere(release, rootPage)),
      ...generalIndexFiles(release, everywhere(release, "genindex")),
      inventoryFile(release),
      ...nameIndexFiles(release.label, release.summaries, release.model),
      ...textIndexFiles(release.label, release.texts),
      {
        path: pagePath(release.label, "search"),
        maker: "searchPage",
        input: everywhere(release, "search"),
      },
    ],
    settingOf: (release, page) => ({
      release: { label: release.label, counterparts: counterpartsOf(release, page) },
    }),
  };
}

function rootPageFiles({ summaries, links }: SiteRelease, release: ReleaseFrame): SiteFile[] {
  if (summaries.some(({ name, file }) => name === rootPage && file !== "")) return [];
  const contents = links.contents(rootPage, 0);
  const input = { release, contents, navigation: links.navigation(rootPage) };
  return [{ path: pagePath(release.label, rootPage), maker: "rootPage", input }];
}
