// The stages of a site, in their order. Every release is read before any file is written,
// since a page says when its ioctls arrived, and links to its counterparts.
import { readFileSync } from "node:fs";
import type { Diagnostic, Report } from "../../diagnostics/diagnostic.js";
import { InputError } from "../../diagnostics/input-error.js";
import { allSettled } from "../../engine/settled.js";
import type { Lazy, Stored } from "../../engine/values.js";
import type { Model } from "../../model/model.js";
import { pagePath } from "../../site/layout/frame.js";
import { generalIndex, referenceIndex } from "../../site/layout/places.js";
import type { Theme } from "../../site/layout/template.js";
import { readTheme, type ThemeOptions, type ThemeRead } from "../../site/layout/theme.js";
import type { ReleaseCard } from "../../site/pages/landing.js";
import { packageFile } from "../../source/package-file.js";
import type { Release } from "../../source/release.js";
import { counted } from "../../text/counted.js";
import { withUnknownsSummarized } from "../diagnostics.js";
import { documentPages, finishDocuments } from "../documents.js";
import { finishHeaders } from "../headers.js";
import type { LinkedPage, PageIndex } from "../links.js";
import { type ModelOptions, namesDocumentedIn } from "../model.js";
import { checkPagesRead } from "../nothing-read.js";
import { type ReleasePages, readPages } from "../pages.js";
import type { Pipeline, PipelineQuery } from "../pipeline.js";
import { type Counterparts, comparisonFiles, findCounterparts } from "./compare.js";
import { type Pictures, pictureSizes, readPictures, renamedCopies, writeCopies } from "./copies.js";
import {
  loadTheme,
  type PlannedFile,
  planned,
  type SiteWriter,
  withFormerAddresses,
  writeSite,
} from "./files.js";
import { changesFiles, type KnownRelease, readTimeline, withTimeline } from "./history.js";
import type { PageProcessor } from "./plugins.js";
import { modelStructure, planReferences, type Reference } from "./reference.js";
import { searchFiles } from "./search.js";

export interface SiteOptions extends ModelOptions {
  readonly out: string;
  /** Releases that get no pages but those of their changes, oldest first. */
  readonly timeline?: readonly Release[];
  readonly theme: ThemeOptions;
  /** Takes the diagnostics that concern the output folder, and not a release. */
  readonly report?: Report;
  readonly plugins?: PageProcessor | undefined;
}

export interface BuiltSite {
  readonly theme: Stored<Theme>;
  readonly releases: readonly BuiltRelease[];
}

export interface WrittenPage extends LinkedPage {
  readonly output: PlannedFile<"document">;
}

export interface BuiltRelease extends ReleasePages {
  readonly pages: readonly WrittenPage[];
  /** All that is wrong in it. */
  readonly diagnostics: readonly Diagnostic[];
}

/** A release, with all that it needs to know of the site's others. */
interface PlannedRelease extends ReleasePages {
  /** The structure of its model on each architecture. */
  readonly structures: readonly Lazy<Promise<Model>>[];
  /** The first of them. */
  readonly structure: Lazy<Promise<Model>>;
  readonly counterparts: Counterparts;
  /** With the release before, by the names of the pages whose words have changed. */
  readonly comparisons: ReadonlyMap<string, PlannedFile>;
  readonly reference: Reference;
}

interface Site {
  readonly releases: readonly PlannedRelease[];
  readonly history: readonly KnownRelease[];
  /** One item for each release. */
  readonly pictures: Promise<readonly Pictures[]>;
  readonly linksToSource: boolean;
  readonly writer: SiteWriter;
  readonly pipeline: Pipeline;
}

const topPages = { landing: "index.html", about: "about.html" } as const;

/** Builds the site of several releases, oldest first. */
export async function buildSite(
  sources: readonly Release[],
  options: SiteOptions,
  pipeline: Pipeline,
  themeRead: ThemeRead = readTheme(options.theme),
): Promise<BuiltSite> {
  refuseSharedLabels(sources);
  const { timeline: dating = [] } = options;
  const oldest = dating.length > 0 ? withTimeline(sources, dating)[0]?.label : undefined;
  // Loaded before any release is read, so that a broken template is refused at once.
  const usual = await loadTheme(themeRead, pipeline, { oldest });
  const releases: ReleasePages[] = [];
  const names = await namesDocumentedIn(documentPages, sources, options.only, pipeline);
  for (const release of sources) {
    releases.push(await readPages(release, { ...options, names }, pipeline));
  }
  const timeline = await readTimeline(dating, options.arches, pipeline);
  await allSettled([finishHeaders(pipeline), finishDocuments(pipeline)]);
  for (const newest of releases.slice(-1)) await checkPagesRead(newest);
  const emptyPages = (await allSettled(releases.map((own) => emptyPagesOf(own, pipeline)))).flat();
  const { theme, files } =
    emptyPages.length > 0 ? await loadTheme(themeRead, pipeline, { oldest, emptyPages }) : usual;
  return writeSite(options, theme, pipeline, async (writer) => {
    // These are written last, but a folder that holds someone else's site is refused at once.
    writer.folder.reserve(Object.values(topPages));
    // First, so that the pages of an interrupted build have their stylesheet.
    await writer.write(files);
    const linksToSource = options.theme.sourceUrl !== undefined;
    // Pictures and copies need no planning, so workers see to them while this thread plans the rest.
    const pictures = allSettled(releases.map((own) => readPictures(own, pipeline)));
    const [ofCopies, pages] = await allSettled([
      pictures.then((all) =>
        allSettled(
          releases.map((own, n) => writeCopies(own, all[n] as Pictures, writer, pipeline)),
        ),
      ),
      planAndWrite(releases, timeline, { pictures, linksToSource, writer, pipeline }),
    ]);
    const built = releases.map((own, n): BuiltRelease => {
      const ofHeaders = withUnknownsSummarized(own.models.flatMap((model) => model.diagnostics));
      const diagnostics = [own.diagnostics, ofHeaders, ofCopies[n] ?? []].flat();
      return { ...own, pages: pages[n] ?? [], diagnostics };
    });
    return { theme, releases: built };
  });
}

/** These are still written, since documents and other sites may link to them. */
async function emptyPagesOf(
  { release, models, index }: ReleasePages,
  { engine, noRelease }: Pipeline,
): Promise<string[]> {
  const hasApi = models.some(
    ({ stored }) =>
      !stored ||
      stored.headers.length > 0 ||
      Object.values(stored.interfaces).some((parts) => parts.length > 0),
  );
  const hasIndex = await engine.memo(hasIndexEntries, index, noRelease);
  const empty = [...(hasApi ? [] : [referenceIndex]), ...(hasIndex ? [] : [generalIndex])];
  return empty.map(({ page }) => pagePath(release.label, page));
}

const hasIndexEntries: PipelineQuery<Lazy<PageIndex>, boolean> = {
  name: "has index entries",
  parallel: false,
  run: (index) => index.get().summaries.some(({ indexEntries }) => indexEntries.length > 0),
};

/** Gives the pages of each release's documents. */
async function planAndWrite(
  releases: readonly ReleasePages[],
  timeline: readonly KnownRelease[],
  site: Omit<Site, "releases" | "history">,
): Promise<WrittenPage[][]> {
  const { writer, pipeline } = site;
  const structured = await allSettled(
    releases.map(async (own) => {
      const structures = await allSettled(own.models.map((one) => modelStructure(one, pipeline)));
      return { ...own, structures, structure: structures[0] as Lazy<Promise<Model>> };
    }),
  );
  const indexed = structured.map(({ release: { label }, index, structure }) => {
    return { label, index, model: structure };
  });
  const shown = structured.map(({ release: { label, version }, models, pages, structures }) => {
    return { label, version, models, shown: { hasPages: pages.length > 0, structures } };
  });
  const history = withTimeline(shown, timeline);
  const counterparts = await findCounterparts(indexed, pipeline);
  const compared = await allSettled(
    structured.map(async (own, n) => {
      const [older, ofOwn] = [releases[n - 1], counterparts[n] as Counterparts];
      const comparisons = older ? await comparisonFiles(older, own, ofOwn, pipeline) : new Map();
      return { ...own, counterparts: ofOwn, comparisons };
    }),
  );
  // Comparisons are slow to write, and keep the workers busy while this thread plans the reference.
  const comparing = compared.map(({ release, comparisons }) =>
    writer.write([...comparisons.values()], telling("comparing", release, pipeline)),
  );
  const writing = planReferences(history, pipeline).then((references) => {
    const planned = compared.map((own, n) => ({ ...own, reference: references[n] as Reference }));
    return writeAll({ ...site, releases: planned, history });
  });
  const [pages] = await allSettled([writing, ...comparing]);
  return pages;
}

function telling(doing: string, { label }: Release, { progress }: Pipeline) {
  return {
    starting: (count: number) => progress(`${label}: ${doing} ${counted(count, "page")}`, count),
  };
}

async function writeAll(site: Site): Promise<WrittenPage[][]> {
  const [pages] = await allSettled([
    allSettled(site.releases.map((_, position) => writeRelease(position, site))),
    changesFiles(site.history, site.pipeline).then((files) => site.writer.write(files)),
  ]);
  await site.writer.write(await topFiles(site));
  return pages;
}

/** The steps start together. Workers write what is planned while this thread plans the rest. */
async function writeRelease(position: number, site: Site): Promise<WrittenPage[]> {
  const { releases, writer, pipeline } = site;
  const { engine, noRelease } = pipeline;
  const own = releases[position] as PlannedRelease;
  const { release, index, reference } = own;
  const { label } = release;
  const labels = releases.map((one) => one.release.label);
  const write = async (files: Promise<PlannedFile[]>) => writer.write(await files);
  const [written] = await allSettled([
    writePages(position, site),
    writer.write(withFormerAddresses(reference.files)),
    write(searchFiles({ ...own, label }, pipeline)),
    write(engine.memo(indexFiles, { label, labels, index }, noRelease)),
  ]);
  return written;
}

async function writePages(position: number, site: Site): Promise<WrittenPage[]> {
  const { releases, linksToSource, writer, pipeline } = site;
  const [older, own] = [releases[position - 1], releases[position] as PlannedRelease];
  const { counterparts, comparisons, reference } = own;
  const { label } = own.release;
  const pictures = (await site.pictures)[position] as Pictures;
  const renamedIn = renamedCopies(own.pages);
  const pages = own.pages.map((page): WrittenPage => {
    const { name, file, title, outline, article, links, navigation } = page;
    const path = comparisons.get(name)?.path;
    const comparison = older && path ? { since: older.release.label, path } : undefined;
    const release = { label, counterparts: counterparts(name) };
    const input = {
      name,
      file,
      title,
      outline,
      article,
      links,
      navigation,
      release,
      notes: reference.notes.get(name),
      comparison,
      pictures: pictureSizes(page, pictures),
      renamed: renamedIn(page),
      ...(linksToSource && { summary: page.summary, places: page.places }),
    };
    return { ...page, output: { path: pagePath(label, name), renderer: "document", input } };
  });
  const files = pages.map(({ output }) => output);
  await writer.write(files, telling("writing", own.release, pipeline));
  return pages;
}

const indexFiles: PipelineQuery<
  { label: string; labels: readonly string[]; index: Lazy<PageIndex> },
  PlannedFile[]
> = {
  name: "index files",
  parallel: false,
  async run({ label, labels, index }, { values }) {
    const { indexFiles } = await import("../../site/pages/indexes.js");
    return planned(indexFiles(label, labels, index.get()), values);
  },
};

const releaseCard: PipelineQuery<
  { label: string; index: Lazy<PageIndex>; model: Lazy<Promise<Model>>; isOldest: boolean },
  ReleaseCard
> = {
  name: "release card",
  parallel: false,
  async run({ label, index, model, isOldest }) {
    const { releaseCard } = await import("../../site/pages/landing.js");
    return releaseCard(label, index.get(), await model.get(), isOldest);
  },
};

/** The files that belong to no one release. */
async function topFiles({ releases, history, pipeline }: Site): Promise<PlannedFile[]> {
  const inputs = releases.map(({ release: { label }, index, structure }) => {
    return { label, index, model: structure, isOldest: label === history[0]?.label };
  });
  const cards = await pipeline.engine.memoEach(releaseCard, inputs, pipeline.noRelease);
  const markdown = readFileSync(packageFile("site/pages/about.md"), "utf8");
  const about = { markdown, searchIn: cards.at(-1)?.label };
  return planned(
    [
      { path: topPages.landing, renderer: "landing", input: cards },
      { path: topPages.about, renderer: "about", input: about },
    ],
    pipeline.engine.values,
  );
}

/** Letter case is ignored, since a site may be unpacked on a file system that ignores it. */
function refuseSharedLabels(releases: readonly Release[]): void {
  const seen = new Set<string>();
  for (const { label } of releases) {
    if (seen.has(label.toLowerCase())) {
      throw new InputError(`two releases are called "${label}"; name them with LABEL=SOURCE`);
    }
    seen.add(label.toLowerCase());
  }
}
