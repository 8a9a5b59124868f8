// An empty result would look like a release with nothing in it, so a run that read nothing fails.

import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/input-error.js";
import { formatPlace } from "../diagnostics/place.js";
import { allEntries, interfaceKinds } from "../model/kinds.js";
import type { Model } from "../model/model.js";
import { exportMarks } from "../source/layout.js";
import { kernelDocumentRoot } from "../source/project.js";
import type { Release } from "../source/release.js";
import type { ModelsRead } from "./model.js";
import type { ReleasePages } from "./pages.js";

/** The model is asked for only where there are no pages. */
export async function checkPagesRead({
  release,
  pages,
  api,
  diagnostics,
}: ReleasePages): Promise<void> {
  if (pages.length > 0) return;
  const { contents, label } = release;
  if (contents.kind === "headers" && contents.documentsBeside) {
    const folder = JSON.stringify(contents.documentsBeside);
    throw new InputError(
      `${label} is read as installed headers, which leaves out the documents in ${folder}: ` +
        `put "documentation": ${folder} in kerndoc.config.json, or name the folder of the headers`,
    );
  }
  const all = [...diagnostics, ...api.diagnostics];
  // Headers alone can make a site, but a user who names a documentation folder expects pages.
  if (
    contents.kind === "tree" &&
    contents.documentRoot !== kernelDocumentRoot &&
    !all.some(isError)
  ) {
    throw new InputError(`found no document in ${release.describe(contents.documentRoot)}`);
  }
  checkModel(release, await api.model.get(), all);
  // Any project with a Makefile like the kernel's is read as a tree. Its private headers would then
  // be mistaken for an API.
  const isThere = (path: string): boolean => release.source.kind(path) !== undefined;
  if (contents.kind === "tree" && ![contents.documentRoot, ...exportMarks].some(isThere)) {
    throw new InputError(
      `${label} has no documentation folder and exports no headers: ` +
        'name its folder as "documentation" in kerndoc.config.json',
    );
  }
}

export function checkModelsRead(
  release: Release,
  { models, documents, diagnostics }: ModelsRead,
): void {
  // Most documents say nothing of the API. So an empty model is right, as long as nothing failed.
  const isWhole = !diagnostics.some(isError) && release.unread.length === 0;
  if (isWhole && documents > 0) return;
  for (const model of models) checkModel(release, model, diagnostics);
}

function checkModel(release: Release, model: Model, diagnostics: readonly Diagnostic[]): void {
  const { contents, label, unread } = release;
  if (contents.kind === "document" || holdsAnything(model, diagnostics)) return;
  const fault = diagnostics.find(isError);
  const cause = fault
    ? `${formatPlace({ ...fault, file: release.describe(fault.file) })}: ${fault.message}`
    : unread.map(({ file, reason }) => `${file}: ${reason}`)[0];
  throw new InputError(`nothing was read from ${label}: ${cause ?? "it has no pages or headers"}`);
}

/** A header that could not be read may be listed all the same. */
function holdsAnything(model: Model, diagnostics: readonly Diagnostic[]): boolean {
  const failed = new Set(diagnostics.filter(isError).map(({ file }) => file));
  const { headers, records, ioctls, enums, constants, typedefs } = model;
  return (
    headers.some(({ file }) => !failed.has(file)) ||
    [records, ioctls, enums, constants, typedefs].some((entries) => entries.length > 0) ||
    allEntries(model, interfaceKinds).length > 0
  );
}

function isError({ severity }: Diagnostic): boolean {
  return severity === "error";
}
