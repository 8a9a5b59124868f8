// The first stage: each document is parsed, and all that later stages need is made from its tree
// at once. No tree outlives its query, and no document sees another.

import { once } from "../collections/once.js";
import { type Diagnostic, reportInto } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/input-error.js";
import type { Place } from "../diagnostics/place.js";
import { internalFailure } from "../diagnostics/stack.js";
import type { Asset } from "../emit/html/context.js";
import type { Template } from "../emit/html/template.js";
import { type Context, forgetRemembered } from "../engine/query.js";
import type { Stored, Values } from "../engine/values.js";
import type { PageReferences, ReferenceUse } from "../link/references.js";
import type { Outline, PageSummary } from "../link/summary.js";
import type { PageFacts } from "../model/facts.js";
import { type Document, findDocuments } from "../read/documents.js";
import { readerFor } from "../read/formats.js";
import {
  isPlainFolder,
  mayHoldFacts,
  mayHoldPassages,
  withoutKernelDoc,
} from "../read/relevant.js";
import type { IndexedPage } from "../site/search/page-terms.js";
import type { Release } from "../source/release.js";
import type { Source } from "../source/source.js";
import { isExhaustion } from "../source/system-error.js";
import { counted } from "../text/counted.js";
import type { Page } from "../tree/nodes.js";
import {
  deriverOf,
  pathsIn,
  type ReleaseEnvironment,
  sharedSourceOf,
  sourceOf,
} from "./environment.js";
import type { Pipeline, PipelineQuery } from "./pipeline.js";

export interface DocumentFacts {
  /** Absent for a document that has no bearing on the model. */
  readonly facts?: Stored<PageFacts[]> | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

export interface DocumentPages extends DocumentFacts {
  readonly pages: readonly PageParts[];
  /** The files whose content it asked for, whether or not they exist. */
  readonly files: readonly string[];
}

/** A page is stored in parts, so that an edit leaves alone whatever depends on the others. */
export interface PageParts {
  readonly name: string;
  readonly file: string;
  readonly title: string;
  readonly summary: Stored<PageSummary>;
  readonly references: Stored<PageReferences>;
  /** Line numbers are kept apart, so that a new line changes neither summary nor references. */
  readonly places: Stored<{ summary: Place[]; uses: readonly ReferenceUse[] }>;
  readonly outline: Stored<Outline>;
  readonly article: Stored<Template>;
  /** What search finds it by. */
  readonly search: IndexedPage<Stored<Buffer>>;
  readonly assets: readonly Asset[];
}

/** For a command that needs only the model. It renders nothing, and skips most documents. */
export const documentFacts: PipelineQuery<Document, DocumentFacts> = {
  name: "document facts",
  parallel: true,
  async run(document, context) {
    const bearing = bearingOnModel(document, sharedSourceOf(context.trace));
    if (!bearing) return { diagnostics: [] };
    const diagnostics: Diagnostic[] = [];
    const isWhole = bearing === "all";
    const pages = await parseDocument(
      document,
      context,
      diagnostics,
      isWhole ? undefined : withoutKernelDoc,
    );
    const facts = await factsOfDocument(document, pages, bearing, diagnostics);
    return {
      facts: context.values.put(facts),
      diagnostics: diagnostics.filter(({ code }) => isWhole || code === "unreadable-document"),
    };
  },
};

export const documentPages: PipelineQuery<Document, DocumentPages> = {
  name: "document pages",
  parallel: true,
  async run(document, context) {
    const { values, trace } = context;
    const diagnostics: Diagnostic[] = [];
    const bearing = bearingOnModel(document, sharedSourceOf(trace));
    const trees = await parseDocument(document, context, diagnostics);
    const facts = bearing && (await factsOfDocument(document, trees, bearing, diagnostics));
    const { renderPage } = await renderModule();
    const pages: PageParts[] = [];
    for (const [n, page] of trees.entries()) {
      const rendered = await renderPage(page, facts?.[n], reportInto(diagnostics));
      const { summary, references, places, uses, article, search, assets } = rendered;
      pages.push({
        name: page.name,
        file: page.file,
        title: page.tree.metadata.title ?? summary.title,
        summary: values.put(summary),
        references: values.put(references),
        places: values.put({ summary: places, uses }),
        outline: values.put(summary.outline),
        article: values.put(article),
        search: storedPage(search, values),
        assets,
      });
    }
    return { pages, facts: facts && values.put(facts), files: pathsIn(trace, "file"), diagnostics };
  },
};

export const freeDocuments: PipelineQuery<null, null> = {
  name: "free documents",
  parallel: true,
  run() {
    forgetRemembered();
    return null;
  },
};

/** Frees the files and scans that each thread has kept for further documents. Call it after the last. */
export async function finishDocuments({ engine, noRelease }: Pipeline): Promise<void> {
  await engine.runEverywhere(freeDocuments, noRelease);
}

export function storedPage(page: IndexedPage, values: Values): IndexedPage<Stored<Buffer>> {
  return {
    terms: values.put(page.terms),
    termsSize: page.termsSize,
    pieces: page.pieces.map(([json, size, passages]) => [values.put(json), size, passages]),
  };
}

/** Runs one of the two queries on each document of a release, or on those in the folders of `only`. */
export async function readDocuments<Result>(
  query: PipelineQuery<Document, Result>,
  release: Release,
  only: readonly string[],
  pipeline: Pipeline,
): Promise<(Result & { document: Document })[]> {
  const trace = pipeline.traceOf(release);
  const documents = findDocuments({ ...release, source: sourceOf(trace) }, only);
  const results = await pipeline.engine.memoEach(query, documents, trace, (count) =>
    pipeline.progress(`${release.label}: reading ${counted(count, "document")}`, count),
  );
  return results.map((result, n) => ({ ...result, document: documents[n] as Document }));
}

const factsModule = once(() => import("../model/facts.js"));
const renderModule = once(() => import("../site/pages/article.js"));

/**
 * A document of a tree that cannot be read is reported, and the others are still read. If the
 * document is the whole source, the error is thrown.
 */
export async function parseDocument(
  { file, name, format, documentRoot, settings }: Document,
  { trace }: Context<ReleaseEnvironment>,
  diagnostics: Diagnostic[],
  prepare = (text: string): string => text,
): Promise<Page[]> {
  const read = await readerFor(format);
  const report = reportInto(diagnostics);
  const source = sharedSourceOf(trace);
  try {
    const derive = deriverOf(trace);
    return read(prepare(source.text(file) ?? ""), {
      source,
      file,
      name,
      documentRoot,
      settings,
      report,
      date: (pattern) => trace.ask(`date ${pattern}`),
      derive,
    });
  } catch (error) {
    if (documentRoot === "" || isExhaustion(error) || !(error instanceof Error)) throw error;
    // It may have run out of stack or memory. Another run may not, so the failure is not cached.
    if (!(error instanceof InputError)) trace.reliable = false;
    const at = (error instanceof InputError && error.at) || { file, line: 0 };
    const reason = error instanceof InputError ? error.reason : internalFailure(error);
    report("unreadable-document", at, reason);
    return [];
  }
}

/** One for each page. For a document that could not be read, one that says so. */
async function factsOfDocument(
  { name, file }: Document,
  pages: readonly Page[],
  bearing: Bearing,
  diagnostics: Diagnostic[],
): Promise<PageFacts[]> {
  const { factsOf, passageFactsOf, lostFacts } = await factsModule();
  const read = bearing === "all" ? factsOf : passageFactsOf;
  const lost = diagnostics
    .filter(({ code }) => code === "unreadable-document")
    .map(({ message }) => lostFacts(name, file, message));
  return [...pages.map((page) => read(page, reportInto(diagnostics))), ...lost];
}

/** How much of a document the model reads. */
type Bearing = "all" | "passages";

function bearingOnModel(document: Document, source: Source): Bearing | undefined {
  const { file, format, media, documentRoot } = document;
  // The C front end reads a header's comments together with its declarations.
  if (format === "c") return undefined;
  if (media || documentRoot === "" || isPlainFolder(source)) return "all";
  const readText = once(() => source.text(file) ?? "");
  try {
    if (mayHoldFacts(file, format, readText)) return "all";
    return mayHoldPassages(file, format, readText) ? "passages" : undefined;
  } catch {
    // Parsing will meet the same fault, and report it.
    return "all";
  }
}
