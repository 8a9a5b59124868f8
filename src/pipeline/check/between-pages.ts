// The faults between pages that a build does not report. Each needs the index of all pages,
// which is slow to make and which most edits leave alone, so only queries look at it.
import { once } from "../../collections/once.js";
import { groupBy } from "../../collections/order.js";
import { type Diagnostic, reportInto } from "../../diagnostics/diagnostic.js";
import type { Lazy } from "../../engine/values.js";
import type { SummaryPlace } from "../../link/faults.js";
import { unlistedPages } from "../../link/index.js";
import type { WantedName } from "../../link/references.js";
import { isType } from "../../link/targets.js";
import type { Release } from "../../source/release.js";
import { didYouMean } from "../../text/suggestion.js";
import type { LinkedRelease, PageIndex } from "../links.js";
import type { Pipeline, PipelineQuery } from "../pipeline.js";

export type LinkedPages = LinkedRelease & { readonly release: Release };

/** The faults of the pages, and those between them, in a release of which every page was read. */
export async function wholeTreeFaults(
  read: LinkedPages,
  pipeline: Pipeline,
): Promise<Diagnostic[]> {
  return [
    ...(await withSuggestions(read.diagnostics, read, pipeline)),
    ...(await unlistedFaults(read, pipeline)),
    ...(await duplicateDeclarations(read, pipeline)),
  ];
}

const suggestions: PipelineQuery<{ index: Lazy<PageIndex>; missing: WantedName[] }, string[]> = {
  name: "suggestions",
  parallel: false,
  run({ index, missing }) {
    const { summaries } = index.get();
    const pages = summaries.map(({ name }) => name);
    const labels = once(() =>
      summaries.flatMap((one) =>
        one.labels.flatMap(({ kind, name }) => (kind === "ref" ? name : [])),
      ),
    );
    return missing.map(({ kind, target }) => didYouMean(target, kind === "doc" ? pages : labels()));
  },
};

/** Adds the nearest name to each message about a label or a page that does not exist. */
export async function withSuggestions(
  diagnostics: readonly Diagnostic[],
  { index, deadUses }: Pick<LinkedRelease, "index" | "deadUses">,
  { engine, noRelease }: Pipeline,
): Promise<Diagnostic[]> {
  const byMessage = new Map(
    deadUses.flatMap(({ message, wanted }) => (wanted ? [[message, wanted]] : [])),
  );
  const missing = [...byMessage.values()];
  const found =
    missing.length > 0 ? await engine.memo(suggestions, { index, missing }, noRelease) : [];
  const endings = new Map([...byMessage.keys()].map((message, n) => [message, found[n]]));
  return diagnostics.map((one) => ({
    ...one,
    message: one.message + (endings.get(one.message) ?? ""),
  }));
}

const unlisted: PipelineQuery<Lazy<PageIndex>, { name: string; file: string }[]> = {
  name: "unlisted pages",
  parallel: false,
  run: (index) =>
    unlistedPages(index.get().summaries).flatMap(({ name, file, orphan }) =>
      orphan ? [] : { name, file },
    ),
};

/** The pages that no table of contents leads to. */
export async function unlistedFaults(
  { release, pages, index }: LinkedPages,
  { engine, noRelease }: Pipeline,
): Promise<Diagnostic[]> {
  if (release.contents.kind !== "tree") return [];
  const diagnostics: Diagnostic[] = [];
  const report = reportInto(diagnostics);
  const included = new Set(
    pages.flatMap(({ document, files }) => files.filter((file) => file !== document.file)),
  );
  const books = new Set(
    pages.flatMap(({ document, name }) => (document.format === "rst" ? [] : name)),
  );
  for (const { name, file } of await engine.memo(unlisted, index, noRelease)) {
    if (included.has(file) || books.has(name)) continue;
    report("page-not-in-toctree", { file, line: 1 }, "no table of contents lists this page");
  }
  return diagnostics;
}

/** For each symbol that is declared more than once, its declarations. */
const redeclared: PipelineQuery<Lazy<PageIndex>, (SummaryPlace & { name: string })[][]> = {
  name: "redeclared symbols",
  parallel: false,
  run(index) {
    const declared = index
      .get()
      .summaries.flatMap(({ name: page, symbols }) =>
        symbols.map(({ name, kind, place }) => ({ name, kind, page, place })),
      );
    // A struct and a function may share a name, as they may in C.
    const byName = groupBy(declared, ({ name, kind }) => `${isType(kind)} ${name}`);
    return [...byName.values()].filter((group) => group.length > 1);
  },
};

async function duplicateDeclarations(
  { pages, index }: LinkedRelease,
  { engine, noRelease }: Pipeline,
): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  const report = reportInto(diagnostics);
  // A DocBook book may show a comment that another book shows too.
  const rstPages = new Map(
    pages.flatMap((page) => (page.document.format === "rst" ? [[page.name, page]] : [])),
  );
  for (const group of await engine.memo(redeclared, index, noRelease)) {
    const [first, ...others] = group.flatMap((one) => {
      const page = rstPages.get(one.page);
      return page ? { ...one, page } : [];
    });
    for (const { name, page, place } of others) {
      const at = engine.values.get(page.places).summary[place] ?? { file: page.file, line: 0 };
      const again = first?.page === page ? " twice" : `, and so does ${first?.page.file}`;
      report("duplicate-declaration", at, `${page.file} declares ${name}${again}`);
    }
  }
  return diagnostics;
}
