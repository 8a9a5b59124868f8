import type { Arch } from "../c/arch.js";
import { checkDrift } from "../check/index.js";
import { unlistedPages } from "../link/index.js";
import type { Release } from "../source/release.js";
import { type Diagnostic, type Report, reportInto } from "../tree/diagnostic.js";
import { InputError } from "../tree/input-error.js";
import { withGapsFolded } from "./gaps.js";
import type { JoinedModel } from "./model.js";
import { checkSomethingRead } from "./nothing-read.js";
import { filesIn } from "./observe.js";
import { pageWork, type ReleasePages, readPagesAndModel } from "./pages.js";
import { documentsPerThread } from "./read.js";
import type { Workshop } from "./workshop.js";

/** Every fault in a release's documentation: all that a build reports, and what it lets pass. */
export async function checkRelease(
  release: Release,
  { arch, only }: { arch: Arch; only: readonly string[] },
  workshop: Workshop,
): Promise<Diagnostic[]> {
  const { contents } = release;
  if (contents.kind === "model") {
    const at = { file: release.describe(contents.file), line: 0 };
    throw new InputError("a saved model has no documentation to check", at);
  }
  const { read, joined: whole } = await readPagesAndModel(release, { arch, only }, workshop);
  const faults = [...read.diagnostics, ...whole.diagnostics];
  checkSomethingRead(release, read.pages.length, whole.model, faults);
  // A C file alone is checked for its comments: without its tree, its types would be unknown.
  const joined = contents.kind === "document" ? undefined : whole;
  workshop.crew.grow(read.pages.length / documentsPerThread);
  const diagnostics = await workshop.crew.run("checkPages", {
    release: workshop.handleOf(release),
    ...pageWork(read.pages, read.summaries, workshop),
  });
  const further = furtherFaults(release, read, joined, arch);
  return [
    ...read.diagnostics,
    ...withGapsFolded(joined?.diagnostics ?? []),
    ...diagnostics,
    ...further,
  ];
}

/** The faults that a build lets pass. */
export function furtherFaults(
  { contents }: Release,
  read: ReleasePages,
  joined: JoinedModel | undefined,
  arch: Arch,
): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const report = reportInto(diagnostics);
  if (contents.kind === "tree") checkUnlisted(read, report);
  if (joined?.headers)
    checkDrift({ arch, facts: read.facts.all(), headers: joined.headers.facts(), report });
  return diagnostics;
}

function checkUnlisted({ pages, summaries }: ReleasePages, report: Report): void {
  const included = new Set(
    pages.flatMap(({ document, observations }) =>
      filesIn(observations).filter((file) => file !== document.file),
    ),
  );
  const books = new Set(
    pages.flatMap(({ document, summary }) => (document.format === "rst" ? [] : [summary.name])),
  );
  for (const { name, file, orphan } of unlistedPages(summaries)) {
    if (orphan || included.has(file) || books.has(name)) continue;
    report("page-not-in-toctree", { file, line: 1 }, "no table of contents lists this page");
  }
}
