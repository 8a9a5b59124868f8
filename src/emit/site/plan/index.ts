// Decides, from the summaries and models of all releases, which files a site has besides its
// documents' pages, and what each page is told of the rest. Only plain data comes out, so the
// work can go to any thread and be skipped when that data has not changed.
import { rootPage } from "../../../link/index.js";
import type { PageSummary } from "../../../link/summary.js";
import { once } from "../../../tree/once.js";
import { planApi } from "../api/index.js";
import type { PageSetting } from "../document-page.js";
import type { FileGroup, SiteFile } from "../files.js";
import { pagePath, type ReleaseFrame } from "../frame.js";
import { indexedOfDocuments, nameIndexFiles } from "../search/name-index.js";
import { textIndexFiles } from "../search/text-index.js";
import { counterpartFinder } from "./counterparts.js";
import { generalIndexFiles } from "./general-index.js";
import { inventoryFile } from "./inventory.js";
import { landingFiles } from "./landing.js";
import type { SiteRelease } from "./release.js";

export interface SitePlan {
  /** Changes whenever the summaries or the model of any release do. */
  readonly inputs: unknown;
  /** The files that belong to no one release. */
  readonly groups: readonly FileGroup[];
  groupsOf(release: SiteRelease): FileGroup[];
  settingOf(release: SiteRelease, page: PageSummary): PageSetting;
}

/** Does no work until a group's files or a setting are asked for. */
export function planSite(releases: readonly SiteRelease[]): SitePlan {
  const labels = releases.map(({ label }) => label);
  const inputs = releases.map(({ label, versions }) => [label, versions.summaries, versions.model]);
  const counterparts = once(() => counterpartFinder(releases));
  const models = releases.map(({ label, versions }) => [label, versions.model]);
  const api = once(() =>
    planApi(
      releases.map(({ label, model, summaries }) => {
        return { label, model, hasPages: summaries.some(({ file }) => file !== "") };
      }),
    ),
  );
  return {
    inputs,
    groups: [{ name: "landing", inputs, files: () => landingFiles(releases) }],
    groupsOf: (release) => [
      {
        name: "indexes",
        inputs: [labels, release.versions.summaries],
        files: () => indexFiles(release, labels),
      },
      { name: "api", inputs: models, files: () => api().filesOf(release.label) },
      {
        name: "text search",
        inputs: [release.versions.summaries, release.versions.texts],
        files: () => textIndexFiles(release.label, release.texts),
      },
      {
        name: "name search",
        inputs: [release.versions.summaries, release.versions.model],
        essence: () => [
          release.versions.summaries,
          release.versions.headers,
          indexedOfDocuments(release.model),
        ],
        files: () => nameIndexFiles(release.label, release.summaries, release.model),
      },
    ],
    settingOf: (release, page) => ({
      release: { label: release.label, counterparts: counterparts()(release, page) },
      notes: api().notesOf(release.label).get(page.name),
    }),
  };
}

function indexFiles(release: SiteRelease, labels: readonly string[]): SiteFile[] {
  /** For a page that every release has. */
  const everywhere = (page: string): ReleaseFrame => ({
    label: release.label,
    counterparts: labels.map((label) => ({ label, page })),
  });
  return [
    ...rootPageFiles(release, everywhere(rootPage)),
    ...generalIndexFiles(release, everywhere("genindex")),
    inventoryFile(release),
    { path: pagePath(release.label, "search"), maker: "searchPage", input: everywhere("search") },
  ];
}

function rootPageFiles({ summaries, links }: SiteRelease, release: ReleaseFrame): SiteFile[] {
  if (summaries.some(({ name, file }) => name === rootPage && file !== "")) return [];
  const contents = links.contents(rootPage, 0);
  const input = { release, contents, navigation: links.navigation(rootPage) };
  return [{ path: pagePath(release.label, rootPage), maker: "rootPage", input }];
}
