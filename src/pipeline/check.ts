// `kerndoc check`: which checks run on which files, and which of their findings are wanted.
import { mayNameDocumentation } from "../check/documentation-paths.js";
import {
  type Code,
  type Diagnostic,
  optionalCodes,
  reportInto,
} from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/input-error.js";
import { pathBelow } from "../source/path.js";
import type { Release } from "../source/release.js";
import { isCFile, type Selection, selectedFiles } from "../source/selection.js";
import { checkFiles, type FileToCheck } from "./file-faults.js";
import type { PageFaults } from "./page-faults.js";
import type { PageOptions } from "./pages.js";
import type { Pipeline } from "./pipeline.js";
import { addedDiagnostics } from "./review/warnings.js";

export interface CheckOptions extends PageOptions {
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
    (file) => file.startsWith("Documentation/") && release.source.kind(file) === undefined,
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

/** With `changed`, no other file is checked by itself. Pages are, since they depend on each other. */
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
  const pages = onlyComments ? noPages : await checkPages(selection, options, pipeline);
  const diagnostics = [...pages.diagnostics];
  const used = new Set([...pages.uses.values()].flat());

  // Without a Makefile it may be only a part of a tree, and a path that it lacks proves nothing.
  const hasAllDocuments =
    release.version !== undefined && source.kind("Documentation") !== undefined;
  const hasAllComments = (file: string): boolean =>
    onlyComments ||
    contents.kind === "document" ||
    release.patchedFiles.includes(file) ||
    paths.some((path) => path !== "" && pathBelow(path, file) !== undefined);
  const toCheck = (file: string): FileToCheck => ({
    file,
    comments:
      isCFile(file) && (hasAllComments(file) || (options.warn.length > 0 && used.has(file))),
    paths: hasAllDocuments && (onlyComments ? isCFile(file) : mayNameDocumentation(file)),
  });
  const listed = (): readonly string[] | undefined => {
    if (contents.kind === "document") return [contents.file];
    if (options.only.length > 0) return [...used].filter((file) => changed?.includes(file) ?? true);
    return changed?.filter((file) => isSelected(paths, file));
  };
  const known = listed();
  const { found, unlisted } = known ? { found: known, unlisted: [] } : selectedFiles(selection);
  for (const file of unlisted) {
    reportInto(diagnostics)("unreadable-file", { file, line: 0 }, "this folder cannot be listed");
  }
  const files = [...new Set(found)].map(toCheck).filter((one) => one.comments || one.paths);
  return diagnostics.concat(await checkFiles(release, files, pipeline));
}

const noPages: PageFaults = { diagnostics: [], uses: new Map() };

/** The faults of the selected pages and exported headers, and of the files that those pages use. */
async function checkPages(
  { release, paths }: Selection,
  options: PageOptions,
  pipeline: Pipeline,
): Promise<PageFaults> {
  const { commentMarkupFaults, pageFaults } = await import("./page-faults.js");
  if (paths.includes("")) return pageFaults(release, options, pipeline);

  const cFiles = paths.filter((path) => isCFile(path) && release.source.kind(path) === "file");
  const ofComments = await commentMarkupFaults(release, cFiles, pipeline);
  const { contents } = release;
  const isDocument = (path: string): boolean =>
    contents.kind === "tree" && path.startsWith(`${contents.documentRoot}/`);
  const needsPages = (path: string): boolean =>
    !isCFile(path) && (isDocument(path) || /^include$|(?:^|\/)uapi(?:\/|$)/.test(path));
  const all = paths.some(needsPages) ? await pageFaults(release, options, pipeline) : noPages;
  const uses = new Map([...all.uses].filter(([document]) => isSelected(paths, document)));
  const used = new Set([...uses.values()].flat());
  const ofPages = all.diagnostics.filter(({ file }) => used.has(file) || isSelected(paths, file));
  return { diagnostics: [...ofComments, ...ofPages], uses };
}

function isSelected(paths: readonly string[], file: string): boolean {
  return paths.some((path) => pathBelow(path, file) !== undefined);
}
