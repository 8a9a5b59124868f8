// A review reads a release before and after a patch. The cache makes the second reading cost only
// the documents that the patch touches, and only the pages that it can reach are rendered.
import { basename } from "node:path";
import type { Arch } from "../../c/arch.js";
import type { Diff } from "../../diff/diff.js";
import { diffModels } from "../../diff/index.js";
import { loadLook } from "../../emit/site/chrome.js";
import type { SiteFile } from "../../emit/site/files.js";
import type { Release } from "../../source/release.js";
import type { Diagnostic } from "../../tree/diagnostic.js";
import { defaultArch } from "../arches.js";
import { memoryCache, noCache } from "../cache.js";
import { furtherFaults } from "../check.js";
import { renderVersions, type Side } from "../compare/versions.js";
import { shownDiagnostics } from "../diagnostics.js";
import type { JoinedModel } from "../model.js";
import { checkSomethingRead } from "../nothing-read.js";
import { fillFolder } from "../output/folder.js";
import { readPagesAndModel } from "../pages.js";
import type { SiteOptions } from "../site/index.js";
import type { SiteJob } from "../site/job.js";
import { writeStaleFiles } from "../site/write-files.js";
import { inWorkshop, type WorkOptions, type Workshop } from "../workshop.js";
import { type PageChange, type PageVersion, pageChanges, pageVersion } from "./changes.js";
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
    const faults = [...after.read.diagnostics, ...after.joined.diagnostics];
    checkSomethingRead(
      patched,
      before.read.pages.length + after.read.pages.length,
      after.joined.model,
      faults,
    );
    const used = new Set([chrome.logo, ...chrome.stylesheets, ...chrome.scripts]);
    return fillFolder(
      options.out,
      "site",
      async (output) => {
        const job = { workshop, output, chrome };
        const look = files.filter(({ path }) => used.has(path));
        await write("look", look, undefined, job);
        return writeReview(before, after, options, job);
      },
      { memory: workshop.cache, report: options.report },
    );
  };
  return inWorkshop(options, review, options.cache === false ? memoryCache(noCache) : undefined);
}

async function readSide(
  release: Release,
  { arch = defaultArch, only }: SiteOptions,
  workshop: Workshop,
): Promise<ReviewSide> {
  return { release, ...(await readPagesAndModel(release, { arch, only }, workshop)) };
}

async function writeReview(
  before: ReviewSide,
  after: ReviewSide,
  { name, isSilenced, arch = defaultArch }: ReviewOptions,
  job: SiteJob,
): Promise<ReviewBuilt> {
  const { changes, faults } = await writePages(before, after, job);
  // Most patches leave the API alone, and the models are half the work on a whole tree.
  const touchesApi = before.joined.version() !== after.joined.version();
  const findings = ({ release, read, joined }: ReviewSide, ofPages: Diagnostic[]): Findings => {
    const further = furtherFaults(release, read, touchesApi ? joined : undefined, arch);
    const diagnostics = [...read.diagnostics, ...joined.diagnostics, ...ofPages, ...further];
    return { release, diagnostics };
  };
  const added = addedDiagnostics(findings(before, faults.before), findings(after, faults.after));
  const { release } = after;
  const { label, patchedFiles: files } = release;
  const diff = touchesApi
    ? diffModels(before.joined.model(), after.joined.model())
    : emptyDiff(label, arch);
  const patched = new Set(files);
  const pages = changes.map((change) => reviewedPage(change, patched));
  const diagnostics = shownDiagnostics(withoutLocalPaths(release), added, isSilenced);
  const input = { name, label, pages, files, diff, diagnostics };
  await write("overview", [{ path: "index.html", maker: "review", input }], undefined, job);
  return { pages: pages.length, diff, diagnostics: shownDiagnostics(release, added, isSilenced) };
}

/** Writes the changed pages and their pictures. `faults` is what rendering found on each side. */
async function writePages(
  before: Side,
  after: Side,
  job: SiteJob,
): Promise<{ changes: PageChange[]; faults: Record<"before" | "after", Diagnostic[]> }> {
  const touched = touchedPages(before, after);
  const reached = new Set([...touched, ...bereftPages(before, after, touched)]);
  const old = await versionsOf(before, reached, job.workshop);
  const now = await versionsOf(after, reached, job.workshop);
  const isTouched = ({ name }: PageVersion): boolean => touched.has(name);
  const changes = pageChanges(old.filter(isTouched), now.filter(isTouched));
  await write("comparisons", comparisonFiles(changes), undefined, job);
  const faultsOf = async (side: "before" | "after", { release }: Side, all: PageVersion[]) => {
    const shown = changes.flatMap((change) => change[side] ?? []);
    const ofAssets = await write(`assets ${side}`, assetsOf(shown, release.source), release, job);
    return [...all.flatMap((version) => version.diagnostics), ...ofAssets];
  };
  const faults = {
    before: await faultsOf("before", before, old),
    after: await faultsOf("after", after, now),
  };
  return { changes, faults };
}

function emptyDiff(label: string, arch: Arch): Diff {
  return { schema: 1, old: label, new: label, arches: [arch.name], notes: [], changes: [] };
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
