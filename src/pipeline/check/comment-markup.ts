// What is wrong in the markup of a C file's comments, as if a page of its tree showed them.
import { type Diagnostic, reportInto } from "../../diagnostics/diagnostic.js";
import { renderingMayFindFaults } from "../../emit/html/faults.js";
import { type Document, documentSetup } from "../../read/documents.js";
import type { Release } from "../../source/release.js";
import { parseDocument } from "../documents.js";
import type { Pipeline, PipelineQuery } from "../pipeline.js";
import type { ReferringPage } from "./page-faults.js";

interface CommentMarkup {
  readonly diagnostics: readonly Diagnostic[];
  /** Only where the comments refer to something that must exist. */
  readonly referring?: ReferringPage;
}

export const commentMarkup: PipelineQuery<Document, CommentMarkup> = {
  name: "comment markup",
  parallel: true,
  async run(document, context) {
    const found: Diagnostic[] = [];
    const [page] = await parseDocument(document, context, found);
    const diagnostics = found.filter(({ code }) => code !== "missing-comment");
    if (!page || !renderingMayFindFaults(page.tree)) return { diagnostics };
    const { renderArticle } = await import("../../emit/html/render.js");
    const { references, uses } = await renderArticle({ page, report: reportInto(diagnostics) });
    if (uses.length === 0) return { diagnostics };
    const { summarize } = await import("../../link/summary.js");
    return { diagnostics, referring: { summary: summarize(page).summary, references, uses } };
  },
};

/** The tree's pages are read only if a comment refers to one. */
export async function commentMarkupFaults(
  release: Release,
  files: readonly string[],
  pipeline: Pipeline,
): Promise<Diagnostic[]> {
  if (files.length === 0) return [];
  const setup = { ...documentSetup(release), format: "c in tree", media: false } as const;
  const documents = files.map((file) => ({ ...setup, file, name: file.replaceAll("/", "-") }));
  const read = await pipeline.engine.memoEach(commentMarkup, documents, pipeline.traceOf(release));
  const diagnostics = read.flatMap((one) => one.diagnostics);
  const referring = read.flatMap((one) => one.referring ?? []);
  if (referring.length === 0) return diagnostics;
  const { unresolvedInTree } = await import("./page-faults.js");
  return diagnostics.concat(await unresolvedInTree(release, referring, pipeline));
}
