import { type Command, Option } from "commander";
import { InputError } from "../diagnostics/input-error.js";
import type { Pair } from "../diff/api.js";
import type { Acceptance, Diff } from "../diff/diff.js";
import { type Verdict, verdicts } from "../diff/verdict.js";
import type { DiffOptions, ReleasesCompared } from "../pipeline/diff.js";
import { withPipeline } from "../pipeline/pipeline.js";
import { expandSources } from "../source/range.js";
import { openRelease, type Release, withPatch } from "../source/release.js";
import { checkNarrowable, toldApart } from "../source/releases.js";
import { listed } from "../text/listed.js";
import {
  formatOption,
  RepeatableOption,
  type SourceFlags,
  sourceCommand,
  withManyArches,
} from "./flags.js";
import { exitCodes, failWithFindings } from "./outcome.js";
import { headAndWorkTree, type Settings, settingsFor } from "./settings.js";
import { clearProgress, printResult, wantsColor } from "./terminal.js";
import { announce, announcingOnce } from "./warnings.js";

const formats = ["text", "markdown", "json"] as const;

interface DiffFlags extends SourceFlags {
  readonly format: (typeof formats)[number];
  readonly failOn?: Verdict;
  readonly accepted?: string;
  readonly header?: string[];
  readonly atLeast?: Verdict;
  readonly summary?: boolean;
  readonly advice?: boolean;
}

export function diffCommand(): Command {
  const failOn = new Option("--fail-on <verdict>", "exit with 1 at this verdict or worse");
  const atLeast = new Option("--at-least <verdict>", "keep the changes of this verdict or worse");
  const command = sourceCommand(
    "diff",
    "report how the userspace API changed, with a verdict for each change",
    "kerndoc diff ~/linux#v6.1 ~/linux#v6.12",
    "kerndoc diff ~/linux --patch series.mbox --arch all --fail-on source-break",
  );
  return withManyArches(command)
    .argument(
      "[old]",
      "the older release (default: the last but one in the configuration, or HEAD)",
    )
    .argument("[new]", "the newer release; with --patch it may be left out")
    .addOption(formatOption(...formats))
    .addOption(new RepeatableOption("--header <glob>", "keep the changes in these headers"))
    .addOption(atLeast.choices(verdicts))
    .option("--summary", "give only the counts, by header")
    .option("--advice", "advise on new interfaces (default: with --patch, and for the work tree)")
    .option("--no-advice", "give no such advice")
    .addOption(failOn.choices(verdicts))
    .option("--accepted <file>", "known changes that may pass, each with its reason")
    .action(run);
}

async function run(
  old: string | undefined,
  now: string | undefined,
  flags: DiffFlags,
): Promise<void> {
  const named = [old, now].filter((source) => source !== undefined);
  const settings = await settingsFor(named, flags, {
    manyArches: true,
    defaultSources: headAndWorkTree,
  });
  const acceptedFile = flags.accepted ?? settings.config.accepted;
  const isWorkTree = named.length === 0 && settings.config.sources.length === 0;
  const advice = flags.advice ?? (settings.patch !== undefined || isWorkTree);
  const acceptances =
    acceptedFile === undefined ? undefined : await readAcceptances(acceptedFile, advice);
  const releases = await twoReleases(named, settings);
  const { diff: found, scope } = await findChanges(releases, { ...settings, advice });
  if (scope.empty) throw new InputError(`nothing to compare: ${scope.empty}`);
  const { accept, failsAt, inconclusiveIn, staleDiagnostics } = await import("../diff/gate.js");
  const { filterDiff } = await import("../diff/filter.js");
  const whole = acceptances ? accept(found, acceptances) : found;
  const { header, atLeast, failOn } = flags;
  const filter = { ...(header && { headers: header }), ...(atLeast && { atLeast }) };
  const diff = filterDiff(whole, filter, scope.headers);
  printResult(await render(diff, flags));
  const stale = staleDiagnostics(whole, acceptedFile ?? "");
  announce(
    stale.filter((one) => !settings.config.isSilenced(one)),
    settings,
  );
  if (!failOn) return;
  if (failsAt(diff, failOn)) return failWithFindings();
  if (diff.unread) process.exitCode = exitCodes.badInput;
  // A change whose new value is unknown may be worse than its verdict, so --at-least cannot hide it.
  const unknown = inconclusiveIn(
    filterDiff(whole, header ? { headers: header } : {}, scope.headers),
  );
  if (unknown.length > 0) {
    throw new InputError(
      `a break may hide in ${listed(unknown, 5)}, whose new value or layout is unknown; ` +
        "mend the header, or accept the change",
    );
  }
}

async function findChanges(
  releases: Pair<Release>,
  settings: Settings & DiffOptions,
): Promise<ReleasesCompared> {
  checkNarrowable([releases.before, releases.after], settings.onlyFlag);
  const { diffReleases } = await import("../pipeline/diff.js");
  const made = await withPipeline(settings, (pipeline) =>
    diffReleases(releases, settings, pipeline),
  );
  const tell = announcingOnce(settings);
  tell(releases.before, made.diagnostics.before);
  tell(releases.after, made.diagnostics.after);
  clearProgress();
  return made;
}

/** With a patch, one source is compared with itself patched. A range alone gives its two ends. */
async function twoReleases(named: readonly string[], settings: Settings): Promise<Pair<Release>> {
  const { sources, patch, project } = settings;
  if (patch !== undefined && named.length < 2) {
    const before = await openRelease(sources.at(-1) ?? "", project);
    const after = { ...(await withPatch(before, patch)), label: `${before.label}+patch` };
    return { before, after };
  }
  const all = named.length === 1 ? expandSources(named) : sources.slice(-2);
  if (all.length < 2) throw new InputError("diff takes two sources, or one and --patch FILE");
  const [before, after] = toldApart([
    await openRelease(all[0] ?? "", project),
    await openRelease(all.at(-1) ?? "", project, patch),
  ]);
  return { before: before as Release, after: after as Release };
}

/** An entry for advice that is not given is left out, or it would be reported as stale. */
async function readAcceptances(file: string, advice: boolean): Promise<Acceptance[]> {
  const { readAccepted } = await import("../diff/accepted-file.js");
  const { isAdvice } = await import("../diff/advice/rules.js");
  return (await readAccepted(file)).filter((entry) => advice || !isAdvice(entry));
}

async function render(diff: Diff, { format, summary = false }: DiffFlags): Promise<string> {
  switch (format) {
    case "text": {
      const { diffAsText } = await import("../diff/report/text.js");
      return diffAsText(diff, { color: wantsColor(), summary });
    }
    case "markdown":
      return (await import("../diff/report/markdown.js")).diffAsMarkdown(diff, { summary });
    case "json":
      return (await import("../diff/report/json.js")).diffAsJson(diff, { summary });
  }
}
