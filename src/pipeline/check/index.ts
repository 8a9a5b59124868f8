// `kerndoc check`: which checks run on which files, and which of their findings are wanted.
import { mayNameDocumentation } from "../../check/documentation-paths.js";
import {
  type Code,
  type Diagnostic,
  optionalCodes,
  reportInto,
} from "../../diagnostics/diagnostic.js";
import { InputError } from "../../diagnostics/input-error.js";
import { Trace } from "../../engine/trace.js";
import { isCFile } from "../../source/format.js";
import { isWithin } from "../../source/path.js";
import { kernelDocumentRoot } from "../../source/project.js";
import { repositoryOf } from "../../source/recipe.js";
import type { Release } from "../../source/release.js";
import { type Selection, selectedFiles } from "../../source/selection.js";
import type { ModelOptions } from "../model.js";
import type { Pipeline } from "../pipeline.js";
import { addedDiagnostics } from "./added.js";
import { commentMarkupFaults } from "./comment-markup.js";
import { canCheckPaths, checkFiles, type FileToCheck } from "./file-faults.js";
import type { PageFaults } from "./page-faults.js";

export interface CheckOptions extends ModelOptions {
  /** Whether to check the C files alone, and read no page. */
  readonly comments: boolean;
  /** The optional codes that are wanted. */
  readonly warn: readonly Code[];
}

export async function checkSelection(
  selection: Selection,
  options: CheckOptions,
  pipeline: Pipeline,
): Promise<Diagnostic[]> {
  return wanted(await findFaults(selection, undefined, options, pipeline), options.warn);
}

/** The findings that `base` lacks. The `patchedFiles` of the selection are those that differ. */
export async function checkChanges(
  base: Release,
  selection: Selection,
  options: CheckOptions,
  pipeline: Pipeline,
): Promise<Diagnostic[]> {
  const { release } = selection;
  const changed = release.patchedFiles;
  if (changed.length === 0) return [];
  // Any file at all may name a document that has gone.
  const hasLostDocument = changed.some(
    (file) => file.startsWith(`${kernelDocumentRoot}/`) && release.source.kind(file) === undefined,
  );
  const among = hasLostDocument ? undefined : changed;
  const findings = async (side: Release) => {
    const one = { ...selection, release: { ...side, patchedFiles: changed } };
    const found = await findFaults(one, among, options, pipeline);
    return { release: side, diagnostics: wanted(found, options.warn) };
  };
  const after = await findings(release);
  return after.diagnostics.length === 0 ? [] : addedDiagnostics(await findings(base), after);
}

/** The faults in the comments of those of `files` that are C. */
export async function checkComments(
  release: Release,
  files: readonly string[],
  pipeline: Pipeline,
): Promise<Diagnostic[]> {
  const toCheck = files.filter(isCFile).map((file) => ({ file, comments: true, paths: false }));
  return wanted(await checkFiles(release, toCheck, pipeline), []);
}

function wanted(diagnostics: readonly Diagnostic[], warn: readonly Code[]): Diagnostic[] {
  return diagnostics.filter(({ code }) => warn.includes(code) || !optionalCodes.includes(code));
}

/**
 * If `changed` is given, only those files get the checks of a single file. All pages are still
 * checked, since they depend on each other.
 */
async function findFaults(
  selection: Selection,
  changed: readonly string[] | undefined,
  options: CheckOptions,
  pipeline: Pipeline,
): Promise<Diagnostic[]> {
  const { release, paths } = selection;
  const { contents, source } = release;
  if (contents.kind === "model") {
    const at = { file: release.describe(contents.file), line: 0 };
    throw new InputError("a saved model has no documentation to check", at);
  }
  const onlyComments = options.comments || selection.isCode;
  const pages = onlyComments ? noPages : await selectedPageFaults(selection, options, pipeline);
  const used = usedFiles(pages.uses);
  const namedC = new Set(
    onlyComments ? [] : paths.filter((path) => isCFile(path) && source.kind(path) === "file"),
  );
  const diagnostics = [
    ...pages.diagnostics,
    ...(await commentMarkupFaults(release, [...namedC], pipeline)),
  ];

  const namedParts = paths.filter((path) => path !== "");
  const needsCommentCheck = (file: string): boolean => {
    // Reading its markup has already checked its comments, except for the optional codes.
    if (namedC.has(file)) return options.warn.length > 0;
    return (
      onlyComments ||
      contents.kind === "document" ||
      release.patchedFiles.includes(file) ||
      isWithin(namedParts, file) ||
      (options.warn.length > 0 && used.has(file))
    );
  };
  const hasAllDocuments = canCheckPaths(release);
  const toCheck = (file: string): FileToCheck => ({
    file,
    comments: isCFile(file) && needsCommentCheck(file),
    paths: hasAllDocuments && (onlyComments ? isCFile(file) : mayNameDocumentation(file)),
  });
  const candidates = (): readonly string[] => {
    if (contents.kind === "document") return [contents.file];
    if (options.only.length > 0) return [...used].filter((file) => changed?.includes(file) ?? true);
    if (changed) return changed.filter((file) => isWithin(paths, file));
    return selectedFiles(selection, reportInto(diagnostics));
  };
  const files = candidates()
    .map(toCheck)
    .filter((one) => one.comments || one.paths);
  return diagnostics.concat(await checkFiles(release, files, pipeline));
}

const noPages: PageFaults = { diagnostics: [], uses: [] };

/** The faults of the selected pages and exported headers, and of the files that those pages use. */
async function selectedPageFaults(
  { release, paths }: Selection,
  options: ModelOptions,
  pipeline: Pipeline,
): Promise<PageFaults> {
  if (paths.includes("")) return allPageFaults(release, options, pipeline);
  const { contents } = release;
  const isDocument = (path: string): boolean =>
    contents.kind === "tree" && path.startsWith(`${contents.documentRoot}/`);
  const needsPages = (path: string): boolean =>
    !isCFile(path) && (isDocument(path) || /^include$|(?:^|\/)uapi(?:\/|$)/.test(path));
  if (!paths.some(needsPages)) return noPages;

  const all = await allPageFaults(release, options, pipeline);
  const uses = all.uses.filter(([document]) => isWithin(paths, document));
  const used = usedFiles(uses);
  const isWanted = ({ file }: Diagnostic): boolean => used.has(file) || isWithin(paths, file);
  return { diagnostics: all.diagnostics.filter(isWanted), uses };
}

/** Memoized as a whole: most changes touch no file that a page uses, and a base never changes. */
function allPageFaults(
  release: Release,
  { arches, only }: ModelOptions,
  pipeline: Pipeline,
): Promise<PageFaults> {
  const { recipe, contents, label, aliases, unread } = release;
  const input = { recipe, contents, label, aliases, unread, arches, only };
  const trace = pipeline.traceOf(release);
  // The recipe of a git tree names all its content, so no file need be compared.
  const dependencies = repositoryOf(recipe) ? new Trace(trace.environment) : trace;
  return pipeline.engine.memoWhole("page faults", input, [dependencies], async () => {
    const { pageFaults } = await import("./page-faults.js");
    const faults = await pageFaults(release, { arches, only }, pipeline);
    dependencies.reliable &&= trace.reliable;
    return faults;
  });
}

function usedFiles(uses: PageFaults["uses"]): Set<string> {
  return new Set(uses.flatMap(([, files]) => files));
}
