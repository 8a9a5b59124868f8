// The faults of a release's pages: all that a build reports, and those that only `check` does.

import { type Diagnostic, reportInto } from "../../diagnostics/diagnostic.js";
import { type Links, linkPages } from "../../link/index.js";
import {
  type PageReferences,
  type ReferenceUse,
  reportUnresolved,
  resolvePage,
} from "../../link/references.js";
import type { PageSummary } from "../../link/summary.js";
import { findDocuments } from "../../read/documents.js";
import type { Release } from "../../source/release.js";
import { withUnknownsSummarized } from "../diagnostics.js";
import { documentPages, readDocuments } from "../documents.js";
import { linkRelease } from "../links.js";
import type { ModelOptions } from "../model.js";
import { checkPagesRead } from "../nothing-read.js";
import { type ReleasePages, readPages } from "../pages.js";
import type { Pipeline } from "../pipeline.js";
import { type LinkedPages, wholeTreeFaults, withSuggestions } from "./between-pages.js";
import { driftFaults } from "./drift.js";

export interface PageFaults {
  readonly diagnostics: readonly Diagnostic[];
  /** For the file of each document, the files that it uses, itself included. */
  readonly uses: readonly (readonly [document: string, files: readonly string[]])[];
}

export async function pageFaults(
  release: Release,
  options: ModelOptions,
  pipeline: Pipeline,
): Promise<PageFaults> {
  const read = await readPages(release, options, pipeline);
  await checkPagesRead(read);
  const uses = [...new Map(read.pages.map(({ document, files }) => [document.file, files]))];
  // A C file alone is checked for its comments: without its tree, its types would be unknown.
  if (release.contents.kind === "document") {
    return {
      diagnostics: read.diagnostics.filter((one) => !isWithoutComments(one, release)),
      uses,
    };
  }
  const ofDocuments =
    options.only.length === 0
      ? await wholeTreeFaults(read, pipeline)
      : await faultsInBooks(read, options.only, pipeline);
  const ofHeaders = [
    ...withUnknownsSummarized(read.api.diagnostics),
    ...(await driftFaults(read, pipeline)),
  ];
  return { diagnostics: [...ofDocuments, ...ofHeaders], uses };
}

/** The chosen books may refer to any other, and be listed by any, so they are linked with all. */
async function faultsInBooks(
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
    ...(await wholeTreeFaults(linked, pipeline)).filter(({ file }) => used.has(file)),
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

/** A page that is no part of the tree, and whose references should lead into it. */
export interface ReferringPage {
  readonly summary: PageSummary;
  readonly references: PageReferences;
  readonly uses: readonly ReferenceUse[];
}

/** The references of these pages that lead neither into the tree nor into the page itself. */
export async function unresolvedInTree(
  release: Release,
  pages: readonly ReferringPage[],
  pipeline: Pipeline,
): Promise<Diagnostic[]> {
  const { linked } = await linkAll(release, pipeline);
  const diagnostics: Diagnostic[] = [];
  const deadUses = pages.flatMap(({ summary, references, uses }) => {
    const unresolvedIn = (links: Links): number[] =>
      resolvePage(summary.name, references, links).unresolved;
    const inPage = unresolvedIn(linkPages([summary]).links);
    // A relative path counts from the page that shows the comment, which is not known here.
    const unresolved = unresolvedIn(linked.index.get().links).filter(
      (n) => inPage.includes(n) && references.queries[n]?.kind !== "doc",
    );
    return reportUnresolved(uses, unresolved, reportInto(diagnostics));
  });
  return withSuggestions(diagnostics, { index: linked.index, deadUses }, pipeline);
}

function isWithoutComments({ code }: Diagnostic, { contents }: Release): boolean {
  return code === "missing-comment" && contents.kind === "document" && contents.format === "c";
}
