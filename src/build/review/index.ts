// A review reads a release before and after a patch. The cache makes the second reading cost only
// the documents that the patch touches, and only the pages that it can reach are rendered.
import { basename } from "node:path";
import type { Diff } from "../../diff/diff.js";
import { diffModels } from "../../diff/index.js";
import type { ReviewInput } from "../../emit/review/index-page.js";
import { loadLook } from "../../emit/site/chrome.js";
import type { SiteFile } from "../../emit/site/files.js";
import type { Release } from "../../source/release.js";
import type { Diagnostic } from "../../tree/diagnostic.js";
import { defaultArch } from "../arches.js";
import { memoryCache, noCache } from "../cache.js";
import { furtherFaults } from "../check.js";
import { renderVersions, type Side } from "../compare/versions.js";
import { shownDiagnostics } from "../diagnostics.js";
import { type JoinedModel, joinHeaders } from "../model.js";
import { fillFolder } from "../output/folder.js";
import { readPages } from "../pages.js";
import type { SiteOptions } from "../site/index.js";
import type { SiteJob } from "../site/job.js";
import { writeStaleFiles } from "../site/write-files.js";
import { inWorkshop, type WorkOptions, type Workshop } from "../workshop.js";
import { type PageVersion, pageChanges, pageVersion } from "./changes.js";
import { assetsOf, comparisonFiles, reviewedPage } from "./files.js";
import { bereftPages, touchedPages } from "./reach.js";
import { addedDiagnostics, type Findings } from "./warnings.js";

export interface ReviewOptions extends SiteOptions, WorkOptions {
  /** What to call the patch. */
  readonly name: string;
  readonly isSilenced: (diagnostic: Diagnostic) => boolean;
}

export interface ReviewBuilt {
  readonly pages: number;
  readonly diff: Diff;
  /** Those that the patch adds, as the user sees them. */
  readonly diagnostics: readonly Diagnostic[];
}

interface ReviewSide extends Side {
  readonly joined: JoinedModel;
}

/** `patched` is `base` with the patch laid over it. */
export function buildReview(
  base: Release,
  patched: Release,
  options: ReviewOptions,
): Promise<ReviewBuilt> {
  const review = async (workshop: Workshop): Promise<ReviewBuilt> => {
    const { chrome, files } = await loadLook(options.look);
    const before = await readSide(base, options, workshop);
    const after = await readSide(patched, options, workshop);
    const used = new Set([chrome.logo, ...chrome.stylesheets, ...chrome.scripts]);
    return fillFolder(options.out, "site", async (output) => {
      const job = { workshop, output, chrome };
      const look = files.filter(({ path }) => used.has(path));
      await write("look", look, undefined, job);
      return writeReview(before, after, options, job);
    });
  };
  return inWorkshop(options, review, options.cache === false ? memoryCache(noCache) : undefined);
}

async function readSide(
  release: Release,
  { arch = defaultArch, only }: SiteOptions,
  workshop: Workshop,
): Promise<ReviewSide> {
  const read = await readPages(release, only, workshop);
  return {
    release,
    read,
    joined: await joinHeaders(release, read.facts, { arch, only }, workshop),
  };
}

async function writeReview(
  before: ReviewSide,
  after: ReviewSide,
  options: ReviewOptions,
  job: SiteJob,
): Promise<ReviewBuilt> {
  const touched = touchedPages(before, after);
  const reached = new Set([...touched, ...bereftPages(before, after)]);
  const old = await versionsOf(before, reached, job.workshop);
  const now = await versionsOf(after, reached, job.workshop);
  const isTouched = ({ name }: PageVersion): boolean => touched.has(name);
  const changes = pageChanges(old.filter(isTouched), now.filter(isTouched));
  await write("comparisons", comparisonFiles(changes), undefined, job);

  const findingsOf = async (side: "before" | "after", all: PageVersion[]): Promise<Findings> => {
    const { release, read, joined } = { before, after }[side];
    const shown = changes.flatMap((change) => change[side] ?? []);
    const diagnostics = [
      ...read.diagnostics,
      ...joined.diagnostics,
      ...furtherFaults(release, read, joined, options.arch ?? defaultArch),
      ...all.flatMap((version) => version.diagnostics),
      ...(await write(`assets ${side}`, assetsOf(shown, release.source), release, job)),
    ];
    return { release, diagnostics };
  };
  const added = addedDiagnostics(await findingsOf("before", old), await findingsOf("after", now));

  const { release } = after;
  const patched = new Set(release.patchedFiles);
  const input: ReviewInput = {
    name: options.name,
    label: release.label,
    pages: changes.map((change) => reviewedPage(change, patched)),
    files: release.patchedFiles,
    diff: diffModels(before.joined.model(), after.joined.model()),
    diagnostics: shownDiagnostics(withoutLocalPaths(release), added, options.isSilenced),
  };
  await write("overview", [{ path: "index.html", maker: "review", input }], undefined, job);
  const diagnostics = shownDiagnostics(release, added, options.isSilenced);
  return { pages: changes.length, diff: input.diff, diagnostics };
}

async function versionsOf(
  side: Side,
  names: ReadonlySet<string>,
  workshop: Workshop,
): Promise<PageVersion[]> {
  const pages = side.read.pages.filter(({ summary }) => names.has(summary.name));
  const versions = await renderVersions(side, pages, workshop);
  return pages.flatMap((page) => {
    const version = versions.get(page.summary.name);
    return version ? [pageVersion(version, page, side.release.source)] : [];
  });
}

/** A review is for sending to others, who have no use for the author's folders. */
function withoutLocalPaths(release: Release): Release {
  const diagnostics = release.diagnostics.map((one) => ({ ...one, file: basename(one.file) }));
  return { ...release, diagnostics, describe: (file) => file };
}

function write(
  name: string,
  files: readonly SiteFile[],
  release: Release | undefined,
  job: SiteJob,
): Promise<Diagnostic[]> {
  return writeStaleFiles([{ name: `review ${name}`, files: () => files }], release, job);
}
