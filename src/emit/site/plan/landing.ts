import { readFileSync } from "node:fs";
import { rootPage, unlistedPages } from "../../../link/index.js";
import type { PageLink } from "../../../link/navigation.js";
import { toctreesIn } from "../../../link/summary.js";
import { packageFile } from "../../package-file.js";
import type { SiteFile } from "../files.js";
import type { ReleaseCard } from "../makers/landing.js";
import { releasePages } from "../navigation.js";
import type { SiteRelease } from "./release.js";

const mostEntrances = 6;

export const topPages = { landing: "index.html", about: "about.html" } as const;

export function landingFiles(releases: readonly SiteRelease[]): SiteFile[] {
  const about = readFileSync(packageFile("site/pages/about.md"), "utf8");
  return [
    { path: topPages.landing, maker: "landing", input: releases.map(cardOf) },
    { path: topPages.about, maker: "about", input: about },
  ];
}

function cardOf(release: SiteRelease, position: number): ReleaseCard {
  const { label, summaries, model } = release;
  return {
    label,
    counts: [
      [summaries.filter(({ file }) => file !== "").length, "page"],
      [model.ioctls.length, "ioctl"],
      [model.records.length, "record"],
    ],
    entrances: entrancesOf(release),
    extras: releasePages(position === 0),
  };
}

/** The first pages below the root, and every book that the root does not lead to. */
function entrancesOf({ summaries, links }: SiteRelease): PageLink[] {
  const { links: chapters, after } = links.navigation(rootPage).children;
  const rest = chapters.length + after - mostEntrances;
  const books = unlistedPages(summaries)
    .filter(({ orphan, outline }) => !orphan && toctreesIn(outline).length > 0)
    .map(({ name, title }) => ({ page: name, title }));
  const more = rest > 0 ? [{ page: rootPage, title: `${rest} more…` }] : [];
  return [...chapters.slice(0, mostEntrances), ...more, ...books];
}
