// The faults of a release's pages: all that a build reports, and what a build lets pass.

import { checkDrift } from "../check/index.js";
import { checkFamilies } from "../check/netlink.js";
import { once } from "../collections/once.js";
import { groupBy } from "../collections/order.js";
import { type Diagnostic, reportInto } from "../diagnostics/diagnostic.js";
import { linkPages, unlistedPages } from "../link/index.js";
import { reportUnresolved, resolvePage } from "../link/references.js";
import { isType } from "../link/targets.js";
import { mergeHeaderFacts } from "../model/headers/facts.js";
import { type Document, documentSetup, findDocuments } from "../read/documents.js";
import type { Release } from "../source/release.js";
import { didYouMean } from "../text/suggestion.js";
import { parseArch } from "./arches.js";
import type { ModelParts } from "./assembly.js";
import { withGapsFolded } from "./diagnostics.js";
import { documentPages, readDocuments } from "./documents.js";
import { loadInterfaces } from "./interfaces.js";
import { type LinkedRelease, linkRelease } from "./links.js";
import { checkPagesRead } from "./nothing-read.js";
import { type PageOptions, type ReleasePages, readPages } from "./pages.js";
import type { Pipeline, PipelineQuery } from "./pipeline.js";

type LinkedPages = LinkedRelease & { readonly release: Release };

export interface PageFaults {
  readonly diagnostics: readonly Diagnostic[];
  /** For the file of each document, the files that it uses, itself included. */
  readonly uses: ReadonlyMap<string, readonly string[]>;
}

export async function pageFaults(
  release: Release,
  options: PageOptions,
  pipeline: Pipeline,
): Promise<PageFaults> {
  const read = await readPages(release, options, pipeline);
  await checkPagesRead(read);
  const uses = new Map(read.pages.map(({ document, files }) => [document.file, files]));
  // A C file alone is checked for its comments: without its tree, its types would be unknown.
  if (release.contents.kind === "document") {
    return {
      diagnostics: read.diagnostics.filter((one) => !isWithoutComments(one, release)),
      uses,
    };
  }
  const ofDocuments =
    options.only.length === 0
      ? withinAll(read, pipeline)
      : await withinBooks(read, options.only, pipeline);
  const ofHeaders = [
    ...withGapsFolded(read.api.diagnostics),
    ...(await driftFaults(read, pipeline)),
  ];
  return { diagnostics: [...ofDocuments, ...ofHeaders], uses };
}

/** The faults of the pages, and those between them, in a release of which every page was read. */
export function withinAll(read: LinkedPages, pipeline: Pipeline): Diagnostic[] {
  return [
    ...withSuggestions(read.diagnostics, read),
    ...unlistedFaults(read),
    ...duplicateDeclarations(read, pipeline),
  ];
}

/** The chosen books may refer to any other, and be listed by any, so they are linked with all. */
async function withinBooks(
  { release, pages }: ReleasePages,
  only: readonly string[],
  pipeline: Pipeline,
): Promise<Diagnostic[]> {
  const { documents, linked } = await linkAll(release, pipeline);
  const chosen = new Set(findDocuments(release, only).map(({ file }) => file));
  const used = new Set([...chosen, ...pages.flatMap(({ files }) => files)]);
  return [
    ...documents.flatMap(({ document, diagnostics }) =>
      chosen.has(document.file) ? diagnostics : [],
    ),
    ...withinAll(linked, pipeline).filter(({ file }) => used.has(file)),
  ];
}

async function linkAll(release: Release, pipeline: Pipeline) {
  const documents = await readDocuments(documentPages, release, [], pipeline);
  const linked: LinkedPages = {
    ...(await linkRelease(release.label, documents, pipeline)),
    release,
  };
  return { documents, linked };
}

/**
 * What is wrong in the markup of these C files' comments, as if a page of the tree showed them.
 * The tree's pages are read only if a comment refers to one.
 */
export async function commentMarkupFaults(
  release: Release,
  files: readonly string[],
  pipeline: Pipeline,
): Promise<Diagnostic[]> {
  const { engine } = pipeline;
  const { documentRoot, settings } = documentSetup(release);
  const documents = files.map(
    (file): Document => ({
      file,
      name: file.replaceAll("/", "-"),
      format: "c in tree",
      documentRoot,
      settings,
      media: false,
    }),
  );
  const read = await engine.memoEach(documentPages, documents, pipeline.traceOf(release), () => {});
  const tree = once(() => linkAll(release, pipeline));
  const diagnostics = read
    .flatMap((one) => one.diagnostics)
    .filter(({ code }) => code !== "missing-comment");
  for (const page of read.flatMap(({ pages }) => pages)) {
    const references = engine.values.get(page.references);
    if (references.required.length === 0) continue;
    const { linked } = await tree();
    const own = linkPages([engine.values.get(page.summary)]).links;
    const [inTree, inFile] = [linked.index.get().links, own].map(
      (links) => resolvePage(page.name, references, links).unresolved,
    );
    // A relative path counts from the page that shows the comment, which is not known here.
    const unresolved = (inTree ?? []).filter(
      (n) => inFile?.includes(n) && references.queries[n]?.kind !== "doc",
    );
    const found: Diagnostic[] = [];
    reportUnresolved(engine.values.get(page.places).uses, unresolved, reportInto(found));
    diagnostics.push(...withSuggestions(found, linked));
  }
  return diagnostics;
}

function isWithoutComments({ code }: Diagnostic, { contents }: Release): boolean {
  return code === "missing-comment" && contents.kind === "document" && contents.format === "c";
}

/** Adds the nearest name to each message about a label or a page that there is not. */
function withSuggestions(
  diagnostics: readonly Diagnostic[],
  { index }: LinkedRelease,
): Diagnostic[] {
  const names = {
    page: once(() => index.get().summaries.map(({ name }) => name)),
    label: once(() =>
      index
        .get()
        .summaries.flatMap(({ labels }) =>
          labels.flatMap(({ kind, name }) => (kind === "ref" ? name : [])),
        ),
    ),
  };
  return diagnostics.map((one) => {
    const [, kind, name = ""] = /^there is no (label|page) "(.*)"$/.exec(one.message) ?? [];
    if (one.code !== "unresolved-reference" || (kind !== "label" && kind !== "page")) return one;
    return { ...one, message: one.message + didYouMean(name, names[kind]()) };
  });
}

/** A struct and a function may share a name, as they may in C. */
function duplicateDeclarations(
  { pages, index }: LinkedRelease,
  { engine }: Pipeline,
): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const report = reportInto(diagnostics);
  // A DocBook book may show a comment that another book shows too.
  const rstPages = new Map(
    pages.flatMap((page) => (page.document.format === "rst" ? [[page.name, page]] : [])),
  );
  const declared = index.get().summaries.flatMap(({ name, symbols }) => {
    const page = rstPages.get(name);
    return page ? symbols.map((symbol) => ({ page, symbol })) : [];
  });
  const byName = groupBy(declared, ({ symbol }) => `${isType(symbol.kind)} ${symbol.name}`);
  for (const [first, ...others] of byName.values()) {
    for (const { page, symbol } of others) {
      const at = engine.values.get(page.places).summary[symbol.place] ?? {
        file: page.file,
        line: 0,
      };
      const again = first?.page === page ? " twice" : `, and so does ${first?.page.file}`;
      const message = `${page.file} declares ${symbol.name}${again}`;
      report("duplicate-declaration", at, message);
    }
  }
  return diagnostics;
}

const drift: PipelineQuery<ModelParts, Diagnostic[]> = {
  name: "drift",
  parallel: false,
  async run(parts, { values }) {
    const diagnostics: Diagnostic[] = [];
    const facts = parts.facts.flatMap((one) => values.getShared(one));
    const headers = mergeHeaderFacts((parts.headers ?? []).map((one) => values.getShared(one)));
    const report = reportInto(diagnostics);
    checkDrift({ arch: parseArch(parts.arch), facts, headers, report });
    const specs = { netlink: parts.interfaces?.stored.netlink ?? [] };
    checkFamilies(loadInterfaces(specs, values).netlink ?? [], headers, report);
    return diagnostics;
  },
};

/** Where the pages and the netlink specifications disagree with the headers. */
export async function driftFaults(
  { api }: ReleasePages,
  pipeline: Pipeline,
): Promise<Diagnostic[]> {
  return api.parts?.headers ? pipeline.engine.memo(drift, api.parts, pipeline.noRelease) : [];
}

/** The pages that no table of contents leads to. */
export function unlistedFaults({ release, pages, index }: LinkedPages): Diagnostic[] {
  if (release.contents.kind !== "tree") return [];
  const diagnostics: Diagnostic[] = [];
  const report = reportInto(diagnostics);
  const included = new Set(
    pages.flatMap(({ document, files }) => files.filter((file) => file !== document.file)),
  );
  const books = new Set(
    pages.flatMap(({ document, name }) => (document.format === "rst" ? [] : name)),
  );
  for (const { name, file, orphan } of unlistedPages(index.get().summaries)) {
    if (orphan || included.has(file) || books.has(name)) continue;
    report("page-not-in-toctree", { file, line: 1 }, "no table of contents lists this page");
  }
  return diagnostics;
}
