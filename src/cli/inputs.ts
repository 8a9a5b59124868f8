// What every command does first: join its flags with the configuration, and open its sources.

import { join, resolve } from "node:path";
import type { Arch } from "../c/arch.js";
import { type Config, loadConfig } from "../config/config.js";
import {
  type Diagnostic,
  formatDiagnostic,
  type Report,
  reportInto,
} from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/input-error.js";
import type { Model } from "../model/model.js";
import { parseArches } from "../pipeline/arches.js";
import { shownDiagnostics } from "../pipeline/diagnostics.js";
import { readModels } from "../pipeline/model.js";
import { checkModelsRead } from "../pipeline/nothing-read.js";
import { type WorkOptions, withPipeline } from "../pipeline/pipeline.js";
import { isKernel } from "../source/origin.js";
import { expandSources } from "../source/range.js";
import { openRelease, type Release } from "../source/release.js";
import { checkNarrowable } from "../source/releases.js";
import { workTreeHere } from "../source/repository.js";
import type { SourceFlags } from "./flags.js";
import { failWithFindings, hasFindings } from "./outcome.js";
import { stopwatch } from "./stopwatch.js";
import { clearProgress, printDiagnostics, printProgress } from "./terminal.js";
import { tuneForShortRuns } from "./tuning.js";

/** A flag outranks the configuration. */
export interface Settings extends WorkOptions {
  readonly config: Config;
  readonly sources: readonly string[];
  /** Undefined if there is none. */
  readonly patch: readonly string[] | undefined;
  readonly project: Config["project"];
  readonly only: readonly string[];
  /** As the flag gave it, which must then apply. That of the configuration is only a default. */
  readonly onlyFlag: readonly string[];
  /** Undefined if the user named none. */
  readonly arches: readonly Arch[] | undefined;
  readonly strict: boolean;
}

/**
 * Where there are no other sources, `orWorkTree` takes `HEAD` and the work tree, and `orTreeHere`
 * the tree that the working folder is in.
 */
export async function settle(
  named: readonly string[],
  flags: SourceFlags,
  {
    manyArches = false,
    orWorkTree = manyArches,
    orTreeHere = false,
  }: { manyArches?: boolean; orWorkTree?: boolean; orTreeHere?: boolean } = {},
): Promise<Settings> {
  const config = await loadConfig(flags.config);
  const given = named.length > 0 ? named : expandSources(config.sources);
  let sources = given;
  if (given.length === 0 && orWorkTree) sources = headAndWorkTree();
  if (given.length === 0 && orTreeHere) sources = treeHere();
  if (sources.length === 0) {
    throw new InputError('name a SOURCE, or list "sources" in kerndoc.config.json');
  }
  tuneForShortRuns();
  const arch = flags.arch ?? config.arch;
  const arches = arch === undefined ? undefined : parseArches(arch);
  if (!manyArches && arches && arches.length > 1) {
    const rule =
      'only "diff", "timeline", "types --package" and a whole "build" take more than one architecture';
    throw new InputError(`--arch ${arch}: ${rule}`);
  }
  return {
    config,
    sources,
    // The patches of a configuration belong to its sources, and must not change any others.
    patch:
      flags.patch ?? (named.length === 0 && config.patch.length > 0 ? config.patch : undefined),
    project: config.project,
    onlyFlag: flags.only ?? [],
    only: flags.only ?? config.only,
    arches,
    strict: flags.strict ?? config.strict,
    jobs: flags.jobs ?? config.jobs,
    cache: flags.cache,
    progress: flags.timing ? stopwatch() : flags.quiet ? undefined : printProgress,
  };
}

function headAndWorkTree(): string[] {
  const top = workTreeHere();
  return top === undefined ? [] : [`HEAD=${top}#HEAD`, `work-tree=${top}`];
}

/** A kernel need not be in a repository, and a repository need not hold a kernel. */
function treeHere(): string[] {
  for (let up = "."; resolve(up) !== resolve(up, ".."); up = join(up, "..")) {
    if (isKernel(up)) return [up];
  }
  const top = workTreeHere();
  return top === undefined ? [] : [top];
}

/** For a command that works on one release, however many the configuration lists. */
export function openLastRelease({ sources, patch, project }: Settings): Promise<Release> {
  return openRelease(sources.at(-1) ?? "", project, patch);
}

/** Its model on each architecture. Diagnostics are printed on the way. */
export function loadModels(release: Release, settings: Settings): Promise<Model[]> {
  checkNarrowable([release], settings.onlyFlag);
  return withPipeline(settings, async (pipeline) => {
    const read = await readModels(release, settings, pipeline);
    tellingOnce(settings)(release, read.diagnostics);
    checkModelsRead(release, read);
    clearProgress();
    return read.models;
  });
}

/** Announces the diagnostics of releases. A tree and the same tree patched have most in common. */
export function tellingOnce(
  settings: Settings,
): (release: Release, diagnostics: readonly Diagnostic[]) => void {
  const told = new Set<string>();
  return (release, diagnostics) => {
    const shown = shownDiagnostics(release, diagnostics, settings.config.isSilenced);
    announce(
      shown.filter((diagnostic) => !told.has(formatDiagnostic(diagnostic))),
      settings,
    );
    for (const diagnostic of shown) told.add(formatDiagnostic(diagnostic));
  };
}

/** For a command whose answer says what it could not see. It names faulty files only under `--strict`. */
export function tellingOfSources(settings: Settings): ReturnType<typeof tellingOnce> {
  const tell = tellingOnce(settings);
  return (release, diagnostics) => tell(release, settings.strict ? diagnostics : []);
}

/** A `Report` that announces each diagnostic at once, and adds it to `told`. */
export function announcing(settings: Settings, told: Diagnostic[] = []): Report {
  return (code, at, message) => {
    if (settings.config.isSilenced({ code, file: at.file })) return;
    reportInto(told)(code, at, message);
    announce(told.slice(-1), settings);
  };
}

/** Prints diagnostics, and under `--strict` makes them fail the command. */
export function announce(diagnostics: readonly Diagnostic[], { strict }: Settings): void {
  printDiagnostics(diagnostics);
  if (strict && hasFindings(diagnostics)) failWithFindings();
}
