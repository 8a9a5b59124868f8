import { basename, join } from "node:path";
import type { Command } from "commander";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/input-error.js";
import { shownDiagnostics } from "../pipeline/diagnostics.js";
import { withPipeline } from "../pipeline/pipeline.js";
import { loadPlugins } from "../pipeline/site/plugins.js";
import type { SiteOptions } from "../pipeline/site/stages.js";
import { standardInput } from "../source/named-file.js";
import { openRelease, withPatch } from "../source/release.js";
import { checkNarrowable, openSiteReleases } from "../source/releases.js";
import { counted } from "../text/counted.js";
import { pluginOption, type SourceFlags, sourceCommand, withManyArches } from "./flags.js";
import { type Settings, settingsFor, workTree } from "./settings.js";
import { printResult } from "./terminal.js";
import { announce, announcing, tally } from "./warnings.js";

interface BuildFlags extends SourceFlags {
  readonly out?: string;
  readonly review?: boolean;
  readonly plugin?: string[];
}

export function buildCommand(): Command {
  const command = sourceCommand(
    "build",
    "build the documentation of one or more releases as a static site",
    "kerndoc build ~/linux --only media --out site",
    "kerndoc build ~/linux#v4.4 ~/linux#v6.12 --out site",
    "kerndoc build ~/linux --arch x86_64,arm64,arm --out site",
    "kerndoc build api.timeline ~/linux --out site",
    "kerndoc build ~/linux --patch series.mbox --review --out review",
  );
  return withManyArches(command)
    .argument("[sources...]", "the releases, oldest first")
    .option("--out <dir>", "the folder to write the site to")
    .option("--review", "build only what --patch changes: its pages, verdicts and new warnings")
    .addOption(pluginOption())
    .action(build);
}

async function build(sources: string[], flags: BuildFlags): Promise<void> {
  if (flags.review && sources.length > 1) {
    throw new InputError("--review takes one source: the one that the patch applies to");
  }
  const settings = await settingsFor(sources, flags, {
    manyArches: !flags.review,
    ...(flags.review && { defaultSources: workTree }),
  });
  const { config, arches, only } = settings;
  const out = flags.out ?? config.out;
  if (!out) throw new InputError("say where the site goes, with --out DIR");
  const options = {
    out,
    arches,
    only,
    theme: config.site,
    plugins: await loadPlugins(flags.plugin),
  };
  const summary = await (flags.review ? review : site)(options, settings);
  printResult(`${summary}\nOpen ${join(out, "index.html")}`);
}

async function site(options: SiteOptions, settings: Settings): Promise<string> {
  const { shown: releases, timeline } = await openSiteReleases(settings);
  checkNarrowable(releases, settings.onlyFlag);
  const { updateSite } = await import("../pipeline/site/index.js");
  const kept: Diagnostic[] = [];
  const all = { ...options, timeline, report: announcing(settings, kept) };
  const built = await withPipeline(settings, (pipeline) => updateSite(releases, all, pipeline));
  const diagnostics = releases.flatMap((release, n) =>
    shownDiagnostics(release, built.diagnostics[n] ?? [], settings.config.isSilenced),
  );
  announce(diagnostics, settings);
  const [pages, of] = [counted(built.pages, "page"), counted(releases.length, "release")];
  return `Built ${pages} of ${of} in ${elapsed()}, with ${tally([...diagnostics, ...kept])}.`;
}

async function review(options: SiteOptions, settings: Settings): Promise<string> {
  const { sources, patch, config } = settings;
  if (patch === undefined) {
    throw new InputError(
      "--review needs the patch, with --patch FILE. To review the edits in a work tree:\n" +
        "  git diff HEAD | kerndoc build .#HEAD --patch - --review --out ../review",
    );
  }
  const base = await openRelease(sources.at(-1) ?? "", settings.project);
  checkNarrowable([base], settings.onlyFlag);
  const patched = await withPatch(base, patch);
  const { buildReview } = await import("../pipeline/review/index.js");
  const { tallyOf } = await import("../diff/report/sections.js");
  const name = patch
    .map((path) => (path === standardInput ? "a patch" : basename(path)))
    .join(", ");
  const all = {
    ...options,
    name,
    isSilenced: config.isSilenced,
    report: announcing(settings),
  };
  const { pages, diff, diagnostics } = await withPipeline(settings, (pipeline) =>
    buildReview(base, patched, all, pipeline),
  );
  announce(diagnostics, settings);
  return (
    `Reviewed in ${elapsed()}: the patch changes ${counted(pages, "page")} ` +
    `and adds ${tally(diagnostics)}.\nUserspace API: ${tallyOf(diff)}.`
  );
}

function elapsed(): string {
  return `${process.uptime().toFixed(1)} s`;
}
