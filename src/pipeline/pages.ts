// A release's pages, read and linked, and the model that they make with its headers. `build`,
// `check` and `--review` all start from these.
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Release } from "../source/release.js";
import { documentPages } from "./documents.js";
import { type LinkedRelease, linkRelease } from "./links.js";
import { type ModelOptions, type ReleaseModel, readRelease } from "./model.js";
import type { Pipeline } from "./pipeline.js";

export interface ReleasePages extends LinkedRelease {
  readonly release: Release;
  /** The first of `models`. */
  readonly api: ReleaseModel;
  /** One for each architecture asked for. */
  readonly models: readonly ReleaseModel[];
  /** What is wrong in its documents, and between them. */
  readonly diagnostics: readonly Diagnostic[];
}

export async function readPages(
  release: Release,
  options: ModelOptions,
  pipeline: Pipeline,
): Promise<ReleasePages> {
  const { documents, models } = await readRelease(documentPages, release, options, pipeline);
  const linked = await linkRelease(release.label, documents, pipeline);
  const diagnostics = [...documents, linked].flatMap((one) => one.diagnostics);
  return { ...linked, release, api: models[0] as ReleaseModel, models, diagnostics };
}
