// What `kerndoc check` does with its flags. No other command loads it.
import type { Code, Diagnostic } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/input-error.js";
import { sarifLog } from "../diagnostics/sarif.js";
import { lineReader } from "../pipeline/check/added.js";
import { type CheckOptions, checkChanges, checkSelection } from "../pipeline/check/index.js";
import { shownDiagnostics } from "../pipeline/diagnostics.js";
import { type Pipeline, withPipeline } from "../pipeline/pipeline.js";
import { changeSince } from "../source/changes.js";
import { type Release, withPatch } from "../source/release.js";
import { checkNarrowable } from "../source/releases.js";
import type { Selection } from "../source/selection.js";
import { printable } from "../text/printable.js";
import type { SourceFlags } from "./flags.js";
import { failWithFindings, hasFindings } from "./outcome.js";
import { isWholeTree, onlyNeedsWholeTree, selectPaths } from "./selections.js";
import { type Settings, settingsFor, workTree } from "./settings.js";
import { diagnosticLines, printNote, printResult } from "./terminal.js";
import { version } from "./version.js";
import { tally } from "./warnings.js";

export interface CheckFlags extends SourceFlags {
  readonly comments?: boolean;
  readonly new?: boolean;
  readonly base?: string;
  readonly warn?: Code[];
  readonly format: "text" | "json" | "sarif";
}

interface Checked {
  readonly release: Release;
  readonly diagnostics: readonly Diagnostic[];
}

export async function check(paths: string[], flags: CheckFlags): Promise<void> {
  const settings = await settingsFor(paths, flags, { defaultSources: workTree });
  const selections = await selectPaths(paths, settings, {
    forComments: flags.comments === true,
    forChanges: flags.new === true && !settings.patch,
  });
  checkFlags(flags, settings, selections);
  const checked = await withPipeline(settings, async (pipeline) => {
    const all: Checked[] = [];
    for (const selection of selections) {
      all.push(await checkOne(selection, flags, settings, pipeline));
    }
    return all;
  });

  const shown = ({ release, diagnostics }: Checked): Diagnostic[] =>
    shownDiagnostics(release, diagnostics, settings.config.isSilenced);
  const findings = checked.flatMap(shown);
  const label = [...new Set(checked.map(({ release }) => release.label))].join(", ");
  if (flags.format === "json") {
    printResult(JSON.stringify({ schema: 1, label, findings }, null, 2));
  } else if (flags.format === "sarif") {
    printResult(JSON.stringify(sarifLog(checked.map(withoutRef).flatMap(shown), version), null, 2));
  } else {
    const lines = process.stdout.isTTY
      ? checked.flatMap((one) => withSourceLines(shown(one), one)).join("\n")
      : diagnosticLines(findings);
    printResult(lines);
    printNote(`Found ${tally(findings)} in ${flags.new ? "the changes to " : ""}${label}.`);
  }
  if (hasFindings(findings)) failWithFindings();
}

function checkFlags(
  flags: CheckFlags,
  { patch, onlyFlag }: Settings,
  selections: readonly Selection[],
): void {
  if (flags.base !== undefined && !flags.new) throw new InputError("--base needs --new");
  if (flags.base !== undefined && patch) {
    throw new InputError("--new compares with --base or with the source before --patch: give one");
  }
  if (onlyFlag.length > 0 && flags.comments) throw onlyNeedsWholeTree();
  for (const { release } of selections) checkNarrowable([release], onlyFlag);
}

async function checkOne(
  selection: Selection,
  flags: CheckFlags,
  { patch, arches, only }: Settings,
  pipeline: Pipeline,
): Promise<Checked> {
  const comments = flags.comments === true;
  const options: CheckOptions = {
    arches,
    // The configuration's `only` is a default, which paths outrank.
    only: !comments && !selection.isCode && isWholeTree(selection) ? only : [],
    comments,
    warn: flags.warn ?? [],
  };
  const release = patch ? await withPatch(selection.release, patch) : selection.release;
  if (!flags.new) {
    const diagnostics = await checkSelection({ ...selection, release }, options, pipeline);
    return { release, diagnostics };
  }
  const { before, after } = patch
    ? { before: selection.release, after: release }
    : await changeSince(flags.base ?? "HEAD", release);
  const diagnostics = await checkChanges(
    before,
    { ...selection, release: after },
    options,
    pipeline,
  );
  return { release: after, diagnostics };
}

/** A review system knows a file by its path alone. */
function withoutRef({ release, diagnostics }: Checked): Checked {
  const prefix = release.ref ? `${release.ref.name}:`.length : 0;
  const describe = (file: string): string => release.describe(file).slice(prefix);
  return { release: { ...release, describe }, diagnostics };
}

function withSourceLines(
  findings: readonly Diagnostic[],
  { release, diagnostics }: Checked,
): string[] {
  const ownPaths = new Map(diagnostics.map(({ file }) => [release.describe(file), file]));
  const lineAt = lineReader(release.source);
  return findings.flatMap((finding) => {
    const file = ownPaths.get(finding.file);
    const text = file === undefined ? "" : lineAt({ ...finding, file });
    const quoted = `${String(finding.line).padStart(6)} | ${printable(text.slice(0, 200))}`;
    return [diagnosticLines([finding]), ...(text === "" ? [] : [quoted])];
  });
}
