import type { Arch } from "../c/arch.js";
import { type Links, linkPages, rootPage, unlistedPages } from "../link/index.js";
import type { PageSummary } from "../link/summary.js";
import type { Release } from "../source/release.js";
import { type Diagnostic, reportInto } from "../tree/diagnostic.js";
import { digest } from "./digest.js";
import type { Document } from "./documents.js";
import { type JoinedModel, readWithHeaders } from "./model.js";
import type { Observations } from "./observe.js";
import { unpack } from "./packed.js";
import { queueOf } from "./queue.js";
import type { DocumentsRead, FactsRead } from "./read.js";
import type { PageWork } from "./tasks/held-pages.js";
import type { Workshop } from "./workshop.js";

export interface ReadPage {
  readonly summary: PageSummary;
  readonly terms: string;
  readonly document: Document;
  /** What reading its document looked at. */
  readonly observations: Observations;
  /** Whether some thread holds its tree. */
  readonly held: boolean;
}

/** The pages of a release, read and linked. */
export interface ReleasePages {
  readonly pages: readonly ReadPage[];
  /** With the root page's, even where kerndoc has to supply that. */
  readonly summaries: readonly PageSummary[];
  readonly links: Links;
  readonly facts: FactsRead;
  /** Digests that change whenever the summaries, or the terms of any page, do. */
  readonly versions: { readonly summaries: string; readonly terms: string };
  readonly diagnostics: readonly Diagnostic[];
}

/** The pages of a release, and the model that they make with its headers. */
export async function readPagesAndModel(
  release: Release,
  { arch, only }: { arch: Arch; only: readonly string[] },
  workshop: Workshop,
): Promise<{ read: ReleasePages; joined: JoinedModel }> {
  const options = { arches: [arch], only, purpose: "pages" as const };
  const { read, joined } = await readWithHeaders(release, options, workshop, (read) =>
    linkDocuments(release, read, workshop),
  );
  return { read, joined: joined[0] as JoinedModel };
}

function linkDocuments(release: Release, read: DocumentsRead, workshop: Workshop): ReleasePages {
  workshop.progress(`${release.label}: linking`, 0);
  const diagnostics = read.readings.flatMap((reading) => reading.diagnostics);
  const report = reportInto(diagnostics);
  const pages = new Map<string, ReadPage>();
  for (const [index, { key, summaries, terms, observations }] of read.readings.entries()) {
    const document = read.documents[index] as Document;
    const held = read.parsed.has(key);
    for (const [position, summary] of unpack(summaries).entries()) {
      const { name, file } = summary;
      const rival = reservedNames.has(name) ? "kerndoc" : pages.get(name)?.summary.file;
      if (rival) report("duplicate-page", { file, line: 0 }, `${rival} gives "${name}.html" too`);
      else pages.set(name, { summary, terms: terms[position] ?? "", document, observations, held });
    }
  }
  const summaries = [...pages.values()].map(({ summary }) => summary);
  if (!pages.has(rootPage)) summaries.push(rootSummary(release.label, summaries));
  const links = linkPages(summaries, report);
  workshop.crew.desk.drawerFor(workshop.handleOf(release)).links = links;
  const versions = {
    summaries: digest(read.readings.map((reading) => reading.summaries.digest)),
    terms: digest(read.readings.map((reading) => reading.termsDigest)),
  };
  return { pages: [...pages.values()], summaries, links, facts: read.facts, versions, diagnostics };
}

/** The pages that every release has, whatever its documents. */
const reservedNames: ReadonlySet<string> = new Set(["genindex", "search"]);

/** Stands for the root of a release that has none: it lists the pages that no other does. */
function rootSummary(label: string, summaries: readonly PageSummary[]): PageSummary {
  const at = { file: "", line: 0 };
  const entries = unlistedPages(summaries)
    .filter(({ orphan }) => !orphan)
    .map(({ name }) => ({ kind: "page" as const, target: name, at }));
  return {
    name: rootPage,
    file: "",
    title: label,
    outline: [{ type: "toctree", entries, maxDepth: 2, titlesOnly: true, includeHidden: true }],
    labels: [],
    symbols: [],
    indexEntries: [],
    orphan: false,
    tocDepth: undefined,
  };
}

const documentVersions = new WeakMap<Observations, string>();

/** Changes whenever anything does that the page's document was read from. */
export function documentVersion({ document, observations }: ReadPage): string {
  const version = documentVersions.get(observations) ?? digest([document.key, ...observations]);
  documentVersions.set(observations, version);
  return version;
}

/** What the threads need in order to work on `pages`. */
export function pageWork(
  pages: readonly ReadPage[],
  summaries: readonly PageSummary[],
  { crew }: Workshop,
): PageWork {
  const wanted = new Map<string, string[]>();
  const unparsed: Document[] = [];
  for (const { document, summary, held } of pages) {
    const names = wanted.get(document.key);
    if (names) names.push(summary.name);
    else {
      wanted.set(document.key, [summary.name]);
      if (!held) unparsed.push(document);
    }
  }
  return {
    wanted,
    unparsed: queueOf(unparsed),
    summaries: crew.alone ? "" : JSON.stringify(summaries),
  };
}
