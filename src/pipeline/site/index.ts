// `kerndoc build`. A whole build is memoized like its parts, so when nothing has changed it takes
// one look at each file, and no stage is even loaded.
import { join, resolve } from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { listName } from "../../output/folder.js";
import { outputStamp } from "../../output/write.js";
import { readTheme } from "../../site/layout/theme.js";
import type { Release } from "../../source/release.js";
import { recordOutput } from "../environment.js";
import type { Pipeline } from "../pipeline.js";
import type { SiteOptions } from "./stages.js";

export interface SiteSummary {
  readonly pages: number;
  /** For each release, all that is wrong in it. */
  readonly diagnostics: readonly (readonly Diagnostic[])[];
}

/** Brings the site in `options.out` up to date. `releases` are oldest first. */
export function updateSite(
  releases: readonly Release[],
  options: SiteOptions,
  pipeline: Pipeline,
): Promise<SiteSummary> {
  const { engine, noRelease } = pipeline;
  const out = resolve(options.out);
  // Read once, so that the build has the same theme that its result is stored under.
  const themeRead = readTheme(options.theme);
  const build = async (): Promise<SiteSummary> => {
    const { buildSite } = await import("./stages.js");
    const { releases: built } = await buildSite(releases, options, pipeline, themeRead);
    const list = join(out, listName("site"));
    recordOutput(noRelease, list, outputStamp(list));
    return {
      pages: built.reduce((sum, { pages }) => sum + pages.length, 0),
      diagnostics: built.map(({ diagnostics }) => diagnostics),
    };
  };
  // Nothing records what a plugin reads.
  if (options.plugins) return build();
  const { theme, files } = themeRead;
  const input = {
    ...options,
    out,
    theme: [theme, files.map(({ path, input }) => [path, engine.values.put(input)])],
    // What a release holds is in its trace, so the way to open it again is left out.
    releases: releases.map((release) => ({ ...release, recipe: undefined })),
  };
  const traces = [...releases.map((release) => pipeline.traceOf(release)), noRelease];
  return engine.memoWhole("site", input, traces, build);
}
