import type { PageSetting } from "../../emit/site/document-page.js";
import { pagePath } from "../../emit/site/frame.js";
import type { Release } from "../../source/release.js";
import { counted } from "../../tree/counted.js";
import { digest } from "../digest.js";
import { documentVersion, pageWork, type ReadPage, type ReleasePages } from "../pages.js";
import { answersStand } from "../questions.js";
import { documentsPerThread } from "../read.js";
import type { PageWritten } from "../tasks/write-pages.js";
import type { SiteJob } from "./job.js";
import { Ledger } from "./ledger.js";

/** `index` is a digest of the summaries that the page's questions were last asked of. */
type PageEntry = PageWritten & { readonly index: string };

/** Writes the pages of a release that are not right already, and returns what is known of all. */
export async function writeStalePages(
  release: Release,
  read: ReleasePages,
  settings: ReadonlyMap<string, PageSetting>,
  { workshop, output, chrome }: SiteJob,
): Promise<PageWritten[]> {
  const { label } = release;
  const ledger = new Ledger<PageEntry>(workshop.cache, output, ["pages", label]);
  const index = read.versions.summaries;
  const chromeDigest = digest(chrome);
  const kept: PageWritten[] = [];
  const stale = new Map<string, { page: ReadPage; setting: PageSetting; inputs: string }>();

  output.reserve(read.pages.map(({ summary }) => pagePath(label, summary.name)));
  for (const page of read.pages) {
    const setting = settings.get(page.summary.name) as PageSetting;
    const inputs = digest([documentVersion(page), setting, chromeDigest]);
    const entry = ledger.intact(pagePath(label, page.summary.name), inputs);
    if (entry && (entry.index === index || answersStand(entry.transcript, read.links))) {
      kept.push(entry);
    } else stale.set(page.summary.name, { page, setting, inputs });
  }
  if (stale.size === 0) return kept;

  workshop.progress(`${label}: writing ${counted(stale.size, "page")}`, stale.size);
  workshop.crew.grow(stale.size / documentsPerThread);
  const written = await workshop.crew.run("writePages", {
    release: workshop.handleOf(release),
    ...pageWork(
      Array.from(stale.values(), ({ page }) => page),
      read.summaries,
      workshop,
    ),
    settings: new Map(Array.from(stale, ([name, { setting }]) => [name, setting])),
    chrome,
    out: output.path,
  });
  for (const page of written) {
    ledger.note(pagePath(label, page.name), stale.get(page.name)?.inputs ?? "", { ...page, index });
  }
  ledger.save();
  return [...kept, ...written];
}
