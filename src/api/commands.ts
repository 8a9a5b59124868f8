// The commands that read sources, for programs. They read no configuration and print nothing.

import type { Pluggable } from "unified";
import { type Diagnostic, reportInto } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/input-error.js";
import type { Model } from "../model/model.js";
import { parseArch, parseArches } from "../pipeline/arches.js";
import { shownDiagnostics } from "../pipeline/diagnostics.js";
import { readModels } from "../pipeline/model.js";
import { checkModelsRead } from "../pipeline/nothing-read.js";
import { withPipeline } from "../pipeline/pipeline.js";
import { loadPlugins } from "../pipeline/site/plugins.js";
import { normalProject } from "../source/project.js";
import { openRelease } from "../source/release.js";
import { checkNarrowable, openSiteReleases } from "../source/releases.js";

/** Each option means the same as the flag, or the key of the configuration, that has its name. */
export interface ReadOptions {
  readonly documentation?: string;
  readonly aliases?: {
    readonly directives?: Readonly<Record<string, string>>;
    readonly roles?: Readonly<Record<string, string>>;
  };
  readonly arch?: string;
  readonly only?: readonly string[];
  readonly patch?: string;
  readonly jobs?: number;
  readonly cache?: boolean;
}

export interface BuildOptions extends ReadOptions {
  readonly out: string;
  /** As `site` in the configuration. */
  readonly site?: {
    readonly title?: string;
    readonly logo?: string;
    readonly css?: string;
    readonly templates?: string;
    readonly sourceUrl?: string;
  };
  /** rehype plugins for each page: as `--plugin` names them, or as unified takes them. */
  readonly plugins?: readonly (
    | string
    | readonly [module: string, ...options: unknown[]]
    | Pluggable
  )[];
}

/**
 * The functions also take a list of patches. The exported types do not say so, since a program that
 * reads `patch` from its own options as a string must still compile.
 */
type WithPatches<Options> = Omit<Options, "patch"> & {
  readonly patch?: string | readonly string[];
};

/** `kerndoc model SOURCE`. Rejects with an `InputError` where the command would exit with 2. */
export async function readModel(
  source: string,
  { arch, only = [], patch, jobs, cache, ...project }: WithPatches<ReadOptions> = {},
): Promise<{ model: Model; diagnostics: Diagnostic[] }> {
  const arches = arch === undefined ? undefined : [parseArch(arch)];
  const release = await openRelease(source, normalProject(project), patch);
  checkNarrowable([release], only);
  const read = await withPipeline({ jobs, cache }, (pipeline) =>
    readModels(release, { arches, only }, pipeline),
  );
  checkModelsRead(release, read);
  const { models, diagnostics } = read;
  return { model: models[0] as Model, diagnostics: shownDiagnostics(release, diagnostics) };
}

/** `kerndoc build SOURCE...`. Rejects with an `InputError` where the command would exit with 2. */
export async function buildSite(
  sources: readonly string[],
  {
    out,
    arch,
    only = [],
    patch,
    jobs,
    cache,
    site = {},
    plugins,
    ...project
  }: WithPatches<BuildOptions>,
): Promise<{ pages: number; diagnostics: Diagnostic[] }> {
  if (sources.length === 0 || !out) throw new InputError("a site needs a source, and `out`");
  const kept: Diagnostic[] = [];
  const options = {
    report: reportInto(kept),
    out,
    arches: arch === undefined ? undefined : parseArches(arch),
    only,
    theme: site,
    plugins: await loadPlugins(plugins),
  };
  const { shown: releases, timeline } = await openSiteReleases({
    sources,
    patch,
    project: normalProject(project),
  });
  checkNarrowable(releases, only);
  const { updateSite } = await import("../pipeline/site/index.js");
  const built = await withPipeline({ jobs, cache }, (pipeline) =>
    updateSite(releases, { ...options, timeline }, pipeline),
  );
  return {
    pages: built.pages,
    diagnostics: [
      ...releases.flatMap((release, n) => shownDiagnostics(release, built.diagnostics[n] ?? [])),
      ...kept,
    ],
  };
}
