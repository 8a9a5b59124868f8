import type { Arch } from "../../c/arch.js";
import type { Asset } from "../../emit/html/context.js";
import { loadLook, type SiteLook } from "../../emit/site/chrome.js";
import type { PageSetting } from "../../emit/site/document-page.js";
import type { FileGroup } from "../../emit/site/files.js";
import { assetFiles, sourceAsset } from "../../emit/site/plan/assets.js";
import { planSite, type SitePlan } from "../../emit/site/plan/index.js";
import { topPages } from "../../emit/site/plan/landing.js";
import type { SiteRelease } from "../../emit/site/plan/release.js";
import type { Model } from "../../model/model.js";
import type { Release } from "../../source/release.js";
import type { Diagnostic, Report } from "../../tree/diagnostic.js";
import { InputError } from "../../tree/input-error.js";
import { defaultArch } from "../arches.js";
import { remembered } from "../cache.js";
import { compareReleases } from "../compare/index.js";
import { digest } from "../digest.js";
import { withGapsFolded } from "../gaps.js";
import { type JoinedModel, readSavedModel } from "../model.js";
import { checkSomethingRead } from "../nothing-read.js";
import { fillFolder } from "../output/folder.js";
import { type ReleasePages, readPagesAndModel } from "../pages.js";
import { allSettledOrThrow } from "../settled.js";
import type { PageWritten } from "../tasks/write-pages.js";
import type { Workshop } from "../workshop.js";
import type { SiteJob } from "./job.js";
import { writeStaleFiles } from "./write-files.js";
import { writeStalePages } from "./write-pages.js";

export interface SiteOptions {
  readonly out: string;
  /** Undefined for the default, or for whichever a saved model has. */
  readonly arch: Arch | undefined;
  readonly only: readonly string[];
  readonly look: SiteLook;
  /** For what is said of the output folder, and so of no release. */
  readonly report?: Report;
}

export interface ReleaseBuilt {
  readonly release: Release;
  readonly pages: number;
  /** With `settings`, what it takes to make one of its pages again. */
  readonly read: ReleasePages;
  readonly settings: ReadonlyMap<string, PageSetting>;
  readonly diagnostics: readonly Diagnostic[];
}

interface ReleaseRead {
  readonly release: Release;
  readonly read: ReleasePages;
  readonly site: SiteRelease;
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Builds the site of several releases, oldest first. All are read before any is written, since a
 * page says when its ioctls arrived and links to its counterparts.
 */
export async function buildSite(
  releases: readonly Release[],
  options: SiteOptions,
  workshop: Workshop,
): Promise<{ built: ReleaseBuilt[]; stamps: ReadonlyMap<string, string> }> {
  refuseSharedLabels(releases);
  const { chrome, files } = await loadLook(options.look);
  const all: ReleaseRead[] = [];
  for (const release of releases) all.push(await readRelease(release, options, workshop));
  for (const { release, read, site, diagnostics } of all.slice(-1)) {
    checkSomethingRead(release, read.pages.length, () => site.model, diagnostics);
  }
  const plan = planSite(all.map(({ site }) => site));
  const waiting = (): void => workshop.progress(`waiting for another build of ${options.out}`);
  const { built, output } = await fillFolder(
    options.out,
    "site",
    async (output) => {
      const job = { workshop, output, chrome };
      // These are written last, but a folder that holds someone else's site is refused at once.
      output.reserve(Object.values(topPages));
      // First, so that the pages of an interrupted build have their stylesheet.
      await writeStaleFiles([{ name: "static", files: () => files }], undefined, job);
      const built: ReleaseBuilt[] = [];
      // Newest first, so that each is compared with one whose trees the threads still hold.
      for (const [index, one] of [...all.entries()].reverse()) {
        built.unshift(await writeRelease(one, all[index - 1], plan, job));
      }
      await writeStaleFiles(plan.groups, undefined, job);
      return { built, output };
    },
    { memory: workshop.cache, onWait: waiting, report: options.report },
  );
  return { built, stamps: output.stamps() };
}

async function readRelease(
  release: Release,
  { arch, only }: SiteOptions,
  workshop: Workshop,
): Promise<ReleaseRead> {
  const { label, contents } = release;
  const { read, joined } = await readPagesAndModel(
    release,
    { arch: arch ?? defaultArch, only },
    workshop,
  );
  const { model, version, headers, diagnostics } =
    contents.kind === "model"
      ? alreadyJoined(await readSavedModel(release, contents.file, arch && [arch]))
      : joined;
  const site = {
    label,
    summaries: read.summaries,
    texts: read.pages.map(({ summary: { name, title }, terms }) => ({ name, title, terms })),
    links: read.links,
    get model(): Model {
      return model();
    },
    versions: {
      summaries: read.versions.summaries,
      texts: read.versions.terms,
      model: version(),
      headers: headers?.version() ?? version(),
    },
  };
  return {
    release,
    read,
    site,
    diagnostics: [...read.diagnostics, ...withGapsFolded(diagnostics)],
  };
}

function alreadyJoined(model: Model): JoinedModel {
  const version = digest(model);
  return { model: () => model, version: () => version, headers: undefined, diagnostics: [] };
}

async function writeRelease(
  own: ReleaseRead,
  older: ReleaseRead | undefined,
  plan: SitePlan,
  job: SiteJob,
): Promise<ReleaseBuilt> {
  const { release, read, site, diagnostics } = own;
  const { label, source } = release;
  const assetGroup = (name: string, assets: readonly Asset[]): FileGroup => ({
    name,
    files: () => assetFiles(label, assets, source),
  });
  job.workshop.progress(`${label}: planning`, 0);
  // The copies of the sources need no plan, so the workers make them while this thread plans.
  const sources = read.pages.map(({ summary }) => sourceAsset(summary.file));
  const copying = writeStaleFiles([assetGroup("sources", sources)], release, job);
  const [{ settings, pages }, ofSources] = await allSettledOrThrow([
    writePages(own, older, plan, job),
    copying,
  ]);
  const parsed = read.pages.filter(({ held }) => held).length;
  job.workshop.progress(`${label}: writing indexes, pictures and the reference`, parsed);
  const assets = pages.flatMap((page) => page.assets);
  const groups = [assetGroup("assets", assets), ...plan.groupsOf(site)];
  const ofFiles = await writeStaleFiles(groups, release, job);
  const ofPages = pages.flatMap((page) => page.diagnostics);
  return {
    release,
    pages: pages.length,
    read,
    settings,
    diagnostics: [...diagnostics, ...ofSources, ...ofPages, ...ofFiles],
  };
}

async function writePages(
  { release, read, site }: ReleaseRead,
  older: ReleaseRead | undefined,
  plan: SitePlan,
  job: SiteJob,
): Promise<{ settings: ReadonlyMap<string, PageSetting>; pages: PageWritten[] }> {
  const planned = remembered(
    job.workshop.cache,
    ["settings", job.output.path, release.label],
    plan.inputs,
    () => new Map(read.pages.map(({ summary }) => [summary.name, plan.settingOf(site, summary)])),
  );
  const settings = older ? await compareReleases(older, { release, read }, planned, job) : planned;
  return { settings, pages: await writeStalePages(release, read, settings, job) };
}

/** Letter case aside, since a site may be unpacked on a file system that ignores it. */
function refuseSharedLabels(releases: readonly Release[]): void {
  const seen = new Set<string>();
  for (const { label } of releases) {
    if (seen.has(label.toLowerCase())) {
      throw new InputError(`two releases are called "${label}"; name them with LABEL=SOURCE`);
    }
    seen.add(label.toLowerCase());
  }
}
