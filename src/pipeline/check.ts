// `kerndoc check`: all that a build reports of a release, and two things that a build does not
// look for: pages that disagree with their headers, and pages that no table of contents lists.
import { checkDrift } from "../check/index.js";
import { type Diagnostic, reportInto } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/input-error.js";
import { unlistedPages } from "../link/index.js";
import { mergeHeaderFacts } from "../model/headers/facts.js";
import type { Release } from "../source/release.js";
import { parseArch } from "./arches.js";
import type { ModelParts } from "./assembly.js";
import { withGapsFolded } from "./diagnostics.js";
import { checkPagesRead } from "./nothing-read.js";
import { type PageOptions, type ReleasePages, readPages } from "./pages.js";
import type { Pipeline, PipelineQuery } from "./pipeline.js";

export async function checkRelease(
  release: Release,
  options: PageOptions,
  pipeline: Pipeline,
): Promise<Diagnostic[]> {
  const { contents } = release;
  if (contents.kind === "model") {
    const at = { file: release.describe(contents.file), line: 0 };
    throw new InputError("a saved model has no documentation to check", at);
  }
  const read = await readPages(release, options, pipeline);
  await checkPagesRead(read);
  // A C file alone is checked for its comments: without its tree, its types would be unknown.
  if (contents.kind === "document") return [...read.diagnostics];
  return [
    ...read.diagnostics,
    ...withGapsFolded(read.api.diagnostics),
    ...unlistedFaults(read),
    ...(await driftFaults(read, pipeline)),
  ];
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
    return diagnostics;
  },
};

/** Where the pages disagree with the headers. */
export async function driftFaults(
  { api }: ReleasePages,
  pipeline: Pipeline,
): Promise<Diagnostic[]> {
  return api.parts?.headers ? pipeline.engine.memo(drift, api.parts, pipeline.noRelease) : [];
}

/** The pages that no table of contents leads to. */
export function unlistedFaults({ release, pages, index }: ReleasePages): Diagnostic[] {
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
