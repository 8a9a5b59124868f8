import type { PageSetting } from "../../emit/site/document-page.js";
import { documentVersion, pageWork, type ReadPage } from "../pages.js";
import { documentsPerThread } from "../read.js";
import type { SiteJob } from "../site/job.js";
import type { Side } from "./versions.js";

/** A page, and its counterpart in the release before. */
export interface PagePair {
  readonly before: ReadPage;
  readonly after: ReadPage;
}

/** The pages of `after` whose words are not those of their counterparts in `before`. */
export async function changedPages(
  before: Side,
  after: Side,
  settings: ReadonlyMap<string, PageSetting>,
  job: SiteJob,
): Promise<PagePair[]> {
  const older = new Map(before.read.pages.map((page) => [page.summary.name, page]));
  const [old, now] = [await textDigests(before, job), await textDigests(after, job)];
  return after.read.pages.flatMap((page) => {
    const counterparts = settings.get(page.summary.name)?.release.counterparts ?? [];
    const { page: name, id } =
      counterparts.find(({ label }) => label === before.release.label) ?? {};
    // Beside a page that was one of its sections, the rest of a chapter would seem to be deleted.
    const counterpart = name === undefined || id ? undefined : older.get(name);
    if (!counterpart || old.get(versionOf(counterpart)) === now.get(versionOf(page))) return [];
    return [{ before: counterpart, after: page }];
  });
}

/** Changes whenever the page's tree may have. */
export function versionOf(page: ReadPage): string {
  return `${documentVersion(page)} ${page.summary.name}`;
}

/** A digest of each page's words, by the page's version. */
async function textDigests(
  { release, read }: Side,
  { workshop, output }: SiteJob,
): Promise<Map<string, string | undefined>> {
  const { cache, crew } = workshop;
  const slot = ["texts", output.path, release.label];
  const known = cache.load<Map<string, string | undefined>>(slot) ?? new Map<string, string>();
  const stale = read.pages.filter((page) => !known.has(versionOf(page)));
  if (stale.length === 0) return known;
  crew.grow(stale.length / documentsPerThread);
  const work = { release: workshop.handleOf(release), ...pageWork(stale, [], workshop) };
  const fresh = new Map(await crew.run("digestTexts", work));
  const digests = new Map(
    read.pages.map((page) => {
      const version = versionOf(page);
      return [version, known.get(version) ?? fresh.get(page.summary.name)];
    }),
  );
  cache.save(slot, digests);
  return digests;
}
