// What every command does first: join its flags with the configuration.
import { join, resolve } from "node:path";
import type { Arch } from "../c/arch.js";
import { type Config, loadConfig } from "../config/config.js";
import { InputError } from "../diagnostics/input-error.js";
import { parseArches } from "../pipeline/arches.js";
import type { WorkOptions } from "../pipeline/pipeline.js";
import { isKernel } from "../source/origin.js";
import { expandSources } from "../source/range.js";
import { workTreeHere } from "../source/repository.js";
import type { SourceFlags } from "./flags.js";
import { stopwatch } from "./stopwatch.js";
import { printProgress } from "./terminal.js";
import { tuneForShortRuns } from "./tuning.js";

/** A flag outranks the configuration. */
export interface Settings extends WorkOptions {
  readonly config: Config;
  readonly sources: readonly string[];
  readonly patch: readonly string[] | undefined;
  readonly project: Config["project"];
  readonly only: readonly string[];
  /** The values of `--only`. They are refused where they cannot apply, unlike the configuration's. */
  readonly onlyFlag: readonly string[];
  /** Undefined if the user named none. */
  readonly arches: readonly Arch[] | undefined;
  readonly strict: boolean;
}

interface CommandRules {
  /** Whether `--arch` may be a list. */
  readonly manyArches?: boolean;
  /** Gives the sources if neither the command line nor the configuration has any. */
  readonly defaultSources?: () => string[];
  /** The flag that names the sources, if they are not the command's arguments. */
  readonly sourcesFlag?: string;
}

export async function settingsFor(
  named: readonly string[],
  flags: SourceFlags,
  { manyArches = false, defaultSources = () => [], sourcesFlag }: CommandRules = {},
): Promise<Settings> {
  const config = await loadConfig(flags.config);
  const given = named.length > 0 ? named : expandSources(config.sources);
  const sources = given.length > 0 ? given : defaultSources();
  if (sources.length === 0) {
    const where = sourcesFlag ? ` after ${sourcesFlag}` : "";
    throw new InputError(`name a SOURCE${where}, or list "sources" in kerndoc.config.json`);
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

export function workTree(): string[] {
  const top = workTreeHere();
  return top === undefined ? [] : [top];
}

/** The two mostly have one version, so they get labels that tell them apart. */
export function headAndWorkTree(): string[] {
  return workTree().flatMap((top) => [`HEAD=${top}#HEAD`, `work-tree=${top}`]);
}

/** The kernel that the working folder is in, or else its repository, which may hold another project. */
export function treeHere(): string[] {
  for (let up = "."; resolve(up) !== resolve(up, ".."); up = join(up, "..")) {
    if (isKernel(up)) return [up];
  }
  return workTree();
}
