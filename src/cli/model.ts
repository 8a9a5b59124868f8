import type { Command } from "commander";
import { readModels } from "../pipeline/model.js";
import { checkModelsRead } from "../pipeline/nothing-read.js";
import { withPipeline } from "../pipeline/pipeline.js";
import { openRelease } from "../source/release.js";
import { checkNarrowable } from "../source/releases.js";
import { type SourceFlags, sourceCommand } from "./flags.js";
import { settingsFor } from "./settings.js";
import { printResult } from "./terminal.js";
import { announcingOnce } from "./warnings.js";

export function modelCommand(): Command {
  return sourceCommand(
    "model",
    "print the whole userspace API of a release as JSON",
    "kerndoc model ~/linux --arch arm64 > arm64.json",
  )
    .argument("[source]", "the release (default: the last in the configuration)")
    .action(run);
}

async function run(source: string | undefined, flags: SourceFlags): Promise<void> {
  const settings = await settingsFor(source === undefined ? [] : [source], flags);
  const { sources, project, patch } = settings;
  const release = await openRelease(sources.at(-1) ?? "", project, patch);
  checkNarrowable([release], settings.onlyFlag);
  const read = await withPipeline(settings, (pipeline) => readModels(release, settings, pipeline));
  announcingOnce(settings)(release, read.diagnostics);
  checkModelsRead(release, read);
  printResult(JSON.stringify(read.models[0], null, 2));
}
