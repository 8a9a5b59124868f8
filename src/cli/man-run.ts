// What `kerndoc man` does with its flags. No other command loads it.
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/input-error.js";
import { shownDiagnostics } from "../pipeline/diagnostics.js";
import { type ReleaseManPages, readCommentPages, writeManPages } from "../pipeline/man/index.js";
import { readIoctlPages } from "../pipeline/man/ioctls.js";
import { type Pipeline, withPipeline } from "../pipeline/pipeline.js";
import { withPatch } from "../source/release.js";
import { checkNarrowable } from "../source/releases.js";
import { documentsBeside, type Selection } from "../source/selection.js";
import { counted } from "../text/counted.js";
import type { SourceFlags } from "./flags.js";
import { isWholeTree, selectPaths } from "./selections.js";
import { type Settings, settingsFor, workTree } from "./settings.js";
import { printResult } from "./terminal.js";
import { announce, announcing, tally } from "./warnings.js";

export interface ManFlags extends SourceFlags {
  readonly out: string;
}

export async function man(paths: string[], flags: ManFlags): Promise<void> {
  const { out } = flags;
  if (out === "") throw new InputError("say where the pages go, with --out DIR");
  if (flags.arch !== undefined) throw new InputError("--arch: man pages are the same on every one");
  const date = sourceDate();
  const settings = await settingsFor(paths, flags, { defaultSources: workTree });
  const selections = await selectPaths(paths, settings, { forComments: true, forChanges: false });
  const told: Diagnostic[] = [];
  const count = await withPipeline(settings, async (pipeline) => {
    const read: ReleaseManPages[] = [];
    for (const selection of selections) {
      read.push(...(await readOne(selection, settings, pipeline)));
    }
    // A release is listed twice, for its comments and its ioctls, so its own faults would repeat.
    const shown = new Set(
      read.flatMap((one) =>
        shownDiagnostics(one.release, one.diagnostics, settings.config.isSilenced),
      ),
    );
    for (const diagnostic of shown) told.push(diagnostic);
    announce(told, settings);
    const { title } = settings.config.site;
    return writeManPages(read, { out, date, title, report: announcing(settings, told) }, pipeline);
  });
  printResult(`Wrote ${counted(count, "man page")} to ${out}, with ${tally(told)}.`);
}

async function readOne(
  selection: Selection,
  settings: Settings,
  pipeline: Pipeline,
): Promise<ReleaseManPages[]> {
  const patched = async (one: Selection): Promise<Selection> =>
    settings.patch ? { ...one, release: await withPatch(one.release, settings.patch) } : one;
  const code = await patched(selection);
  const beside = await documentsBeside(selection, settings.project);
  const documents = beside === selection ? code : beside && (await patched(beside));

  checkNarrowable([(documents ?? code).release], settings.onlyFlag);
  const only =
    isWholeTree(selection) && documents?.release.contents.kind === "tree" ? settings.only : [];
  const withComments = documents && only.length > 0 ? documents : code;
  return [
    await readCommentPages(withComments, only, pipeline),
    ...(documents ? [await readIoctlPages(documents, only, pipeline)] : []),
  ];
}

/** The clock is never asked, so that the same sources always give the same bytes. */
function sourceDate(): string {
  const epoch = process.env.SOURCE_DATE_EPOCH;
  if (!epoch) return "";
  if (!/^\d{1,11}$/.test(epoch)) {
    throw new InputError(`SOURCE_DATE_EPOCH must be a number of seconds, and is "${epoch}"`);
  }
  return new Date(Number(epoch) * 1000).toISOString().slice(0, 10);
}
