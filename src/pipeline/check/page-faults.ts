// The faults of a release's pages: all that a build reports, and those that only `check` does.

import { checkDrift } from "../../check/index.js";
import { checkFamilies } from "../../check/netlink.js";
import type { DriftReport } from "../../check/rule.js";
import { type Diagnostic, diagnosticAt, reportInto } from "../../diagnostics/diagnostic.js";
import { type Links, linkPages } from "../../link/index.js";
import {
  type PageReferences,
  type ReferenceUse,
  reportUnresolved,
  resolvePage,
} from "../../link/references.js";
import type { PageSummary } from "../../link/summary.js";
import { mergeHeaderFacts } from "../../model/headers/facts.js";
import { findDocuments } from "../../read/documents.js";
import type { Release } from "../../source/release.js";
import { parseArch } from "../arches.js";
import type { ModelParts } from "../assembly.js";
import { withUnknownsSummarized } from "../diagnostics.js";
import { documentPages, readDocuments } from "../documents.js";
import { loadInterfaces } from "../interfaces.js";
import { linkRelease } from "../links.js";
import type { ModelOptions } from "../model.js";
import { checkPagesRead } from "../nothing-read.js";
import { type ReleasePages, readPages } from "../pages.js";
import type { Pipeline, PipelineQuery } from "../pipeline.js";
import { type LinkedPages, wholeTreeFaults, withSuggestions } from "./between-pages.js";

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

export interface Drift {
  readonly diagnostic: Diagnostic;
  /** The file of the header that the documentation disagrees with, if there is one. */
  readonly against: string | undefined;
}

const drift: PipelineQuery<ModelParts, Drift[]> = {
  name: "drift",
  parallel: false,
  async run(parts, { values }) {
    const found: Drift[] = [];
    const facts = parts.facts.flatMap((one) => values.getShared(one));
    const headers = mergeHeaderFacts(
      (parts.headers ?? []).map(({ facts }) => values.getShared(facts)),
    );
    const report: DriftReport = (code, at, message, against) => {
      found.push({ diagnostic: diagnosticAt(code, at, message), against: against?.file });
    };
    checkDrift({ arch: parseArch(parts.arch), facts, headers, report });
    const specs = { netlink: parts.interfaces?.stored.netlink ?? [] };
    checkFamilies(loadInterfaces(specs, values).netlink ?? [], headers, report);
    return found;
  },
};

/** Where the pages and the netlink specifications disagree with the headers. */
export async function findDrift({ api }: ReleasePages, pipeline: Pipeline): Promise<Drift[]> {
  return api.parts?.headers ? pipeline.engine.memo(drift, api.parts, pipeline.noRelease) : [];
}

export async function driftFaults(read: ReleasePages, pipeline: Pipeline): Promise<Diagnostic[]> {
  return (await findDrift(read, pipeline)).map(({ diagnostic }) => diagnostic);
}
