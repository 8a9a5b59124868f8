// `kerndoc build --review`: a release is read before and after a patch. Results are keyed by
// content, so the second reading costs only the documents and headers that the patch touches.
import { basename } from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { keyOf } from "../../diff/causes.js";
import type { Diff } from "../../diff/diff.js";
import { allSettled } from "../../engine/settled.js";
import type { Values } from "../../engine/values.js";
import { entriesOf } from "../../model/kinds.js";
import { readTheme } from "../../site/layout/theme.js";
import type { AnySiteFile } from "../../site/renderers.js";
import type { Release } from "../../source/release.js";
import { defaultArch } from "../arches.js";
import { loadHeader } from "../assembly.js";
import { addedDiagnostics, type Findings, lineReader } from "../check/added.js";
import { unlistedFaults } from "../check/between-pages.js";
import { driftFaults } from "../check/drift.js";
import { checkComments } from "../check/index.js";
import { shownDiagnostics } from "../diagnostics.js";
import { addAdvice, compareModels } from "../diff.js";
import { checkPagesRead } from "../nothing-read.js";
import { type ReleasePages, readPages } from "../pages.js";
import type { Pipeline } from "../pipeline.js";
import { loadTheme, planned, writeSite } from "../site/files.js";
import type { SiteOptions } from "../site/stages.js";
import { patchedFilesOf } from "./files.js";
import { assetsOf, comparisonFiles, pageChanges, reviewedPage } from "./pages.js";

export interface ReviewOptions extends SiteOptions {
  /** What to call the patch. */
  readonly name: string;
  readonly isSilenced: (diagnostic: Diagnostic) => boolean;
}

export interface ReviewBuilt {
  readonly pages: number;
  readonly diff: Diff;
  /** Those that the patch adds, as the user sees them. */
  readonly diagnostics: readonly Diagnostic[];
}

/** `patched` is `base` with the patch laid over it. */
export async function buildReview(
  base: Release,
  patched: Release,
  options: ReviewOptions,
  pipeline: Pipeline,
): Promise<ReviewBuilt> {
  const { name, isSilenced, arches: [arch = defaultArch] = [] } = options;
  const { label, patchedFiles } = patched;
  const { values } = pipeline.engine;
  const { theme, files } = await loadTheme(readTheme(options.theme), pipeline);
  const before = await readPages(base, options, pipeline);
  const after = await readPages(patched, options, pipeline);
  if (before.pages.length === 0) await checkPagesRead(after);
  const changes = pageChanges(before, after, values);
  // Most patches leave the API alone, and the models are half the work on a whole tree.
  const touchesApi = before.api.model.toJSON() !== after.api.model.toJSON();
  // Two equal models still do not show that nothing changed in a file that neither could read.
  const hasUnreadable = after.api.stored?.head.basis.unreadable !== undefined;
  const diff: Diff =
    touchesApi || hasUnreadable
      ? await apiChanges(before, after, pipeline)
      : { schema: 1, old: label, new: label, arches: [arch.name], notes: [], changes: [] };

  return writeSite(options, theme, pipeline, async (writer) => {
    const { logo, stylesheets, scripts } = values.get(theme);
    const used = new Set([logo, ...stylesheets, ...scripts]);
    await writer.write(files.filter(({ path }) => used.has(path)));
    await writer.write(comparisonFiles(changes, values));
    const findings = async (side: "before" | "after", read: ReleasePages): Promise<Findings> => {
      const { release } = read;
      const assets = assetsOf(changes.flatMap((change) => change[side] ?? []));
      const found = await allSettled([
        writer.write(assets, { trace: pipeline.traceOf(release) }),
        touchesApi ? driftFaults(read, pipeline) : [],
        checkComments(release, patchedFiles, pipeline),
      ]);
      const unlisted = await unlistedFaults(read, pipeline);
      const all = [read.diagnostics, read.api.diagnostics, unlisted, ...found];
      return { release, diagnostics: all.flat() };
    };
    const added = addedDiagnostics(
      await findings("before", before),
      await findings("after", after),
    );
    const pages = changes.map((change) => reviewedPage(change, new Set(patchedFiles)));
    const lineOf = lineReader(patched.source);
    const diagnostics = shownDiagnostics(withoutLocalPaths(patched), added, isSilenced).map(
      (one) => ({ ...one, quote: lineOf(one) }),
    );
    const changed = patchedFilesOf(patchedFiles, base.source, patched.source);
    const input = {
      name,
      label,
      descriptions: patched.patchDescriptions ?? [],
      pages,
      files: changed,
      diff,
      documented: pagesOfChanges(diff, [before, after], values),
      diagnostics,
    };
    const own: AnySiteFile[] = [
      ...changed.map((one) => ({ path: one.path, renderer: "patchedFile" as const, input: one })),
      { path: "index.html", renderer: "review", input },
    ];
    await writer.write(planned(own, values));
    return { pages: pages.length, diff, diagnostics: shownDiagnostics(patched, added, isSilenced) };
  });
}

async function apiChanges(
  before: ReleasePages,
  after: ReleasePages,
  pipeline: Pipeline,
): Promise<Diff> {
  const { diff } = await compareModels(before.api, after.api, pipeline);
  const models = { before: before.api, after: after.api };
  return (await addAdvice([diff], [models], after.release, pipeline))[0] as Diff;
}

/** By the key of each change, the page that documents it on the last side that has it. */
function pagesOfChanges(
  { changes }: Diff,
  sides: readonly ReleasePages[],
  values: Values,
): [key: string, page: string][] {
  return sides.flatMap(({ api }) =>
    (api.stored?.headers ?? []).flatMap((header) => {
      const own = changes.filter((change) => change.header === header.name);
      if (!header.documented || own.length === 0) return [];
      const entries = loadHeader(header, values);
      return own.flatMap((change): [string, string][] => {
        if (change.kind === "header") return [];
        const entry = entriesOf(entries, change.kind).find(({ name }) => name === change.name);
        return entry?.documented ? [[keyOf(change), entry.documented.page]] : [];
      });
    }),
  );
}

/** A review is for sending to others, who have no use for the author's folders. */
function withoutLocalPaths(release: Release): Release {
  const diagnostics = release.diagnostics.map((one) => ({ ...one, file: basename(one.file) }));
  return { ...release, diagnostics, describe: (file) => file };
}
