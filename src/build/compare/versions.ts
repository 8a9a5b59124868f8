import type { Release } from "../../source/release.js";
import { pageWork, type ReadPage, type ReleasePages } from "../pages.js";
import { documentsPerThread } from "../read.js";
import type { VersionRendered } from "../tasks/compare-pages.js";
import type { Workshop } from "../workshop.js";

/** One of the two releases in a comparison. */
export interface Side {
  readonly release: Release;
  readonly read: ReleasePages;
}

/** The versions that one side has of `pages`, by name. */
export async function renderVersions(
  { release, read }: Side,
  pages: readonly ReadPage[],
  workshop: Workshop,
): Promise<Map<string, VersionRendered>> {
  workshop.crew.grow(pages.length / documentsPerThread);
  const versions = await workshop.crew.run("renderVersions", {
    release: workshop.handleOf(release),
    ...pageWork(pages, read.summaries, workshop),
  });
  return new Map(versions.map((version) => [version.name, version]));
}
