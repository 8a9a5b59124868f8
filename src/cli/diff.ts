import { type Command, Option } from "commander";
import { inWorkshop } from "../build/workshop.js";
import type { Pair } from "../diff/api.js";
import type { Acceptance, Diff } from "../diff/diff.js";
import { type Verdict, verdicts } from "../diff/verdict.js";
import { openRelease, type Release, withPatch } from "../source/release.js";
import { openReleases } from "../source/releases.js";
import { InputError } from "../tree/input-error.js";
import { type SourceFlags, sourceCommand } from "./flags.js";
import { announce, type Settings, settle, tellingOnce } from "./inputs.js";
import { failWithFindings } from "./outcome.js";
import { clearProgress, printResult, wantsColor } from "./terminal.js";

const formats = ["text", "markdown", "json"] as const;

interface DiffFlags extends SourceFlags {
  readonly format: (typeof formats)[number];
  readonly failOn?: Verdict;
  readonly accepted?: string;
}

export function diffCommand(): Command {
  const format = new Option("--format <format>", "the form of the report");
  const failOn = new Option("--fail-on <verdict>", "exit with 1 at this verdict or worse");
  return sourceCommand(
    "diff",
    "report how the userspace API changed, with a verdict for each change",
    "kerndoc diff ~/linux#v6.1 ~/linux#v6.12",
    "kerndoc diff ~/linux --patch series.mbox --arch all --fail-on source-break",
  )
    .argument("[old]", "the older release (default: the last but one in the configuration)")
    .argument("[new]", "the newer release; with --patch it may be left out")
    .addOption(format.choices(formats).default("text"))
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
  const settings = await settle(named, flags, { manyArches: true });
  const acceptedFile = flags.accepted ?? settings.config.accepted;
  const acceptances = acceptedFile === undefined ? undefined : await readAcceptances(acceptedFile);
  const found = await findChanges(await twoReleases(named, settings), settings);
  const { accept, failsAt, staleDiagnostics } = await import("../diff/gate.js");
  const diff = acceptances ? accept(found, acceptances) : found;
  printResult(await render(diff, flags.format));
  const stale = staleDiagnostics(diff, acceptedFile ?? "");
  announce(
    stale.filter((one) => !settings.config.isSilenced(one)),
    settings,
  );
  if (flags.failOn && failsAt(diff, flags.failOn)) failWithFindings();
}

async function findChanges(releases: Pair<Release>, settings: Settings): Promise<Diff> {
  const { diffReleases } = await import("../build/diff.js");
  const { diff, diagnostics } = await inWorkshop(settings, (workshop) =>
    diffReleases(releases, settings, workshop),
  );
  const tell = tellingOnce(settings);
  tell(releases.before, diagnostics.before);
  tell(releases.after, diagnostics.after);
  clearProgress();
  return diff;
}

/** With a patch, one source is compared with itself patched. */
async function twoReleases(named: readonly string[], settings: Settings): Promise<Pair<Release>> {
  const { sources, patch } = settings;
  if (patch !== undefined && named.length < 2) {
    const before = await openRelease(sources.at(-1) ?? "");
    const after = { ...(await withPatch(before, patch)), label: `${before.label}+patch` };
    return { before, after };
  }
  if (sources.length < 2) throw new InputError("diff takes two sources, or one and --patch FILE");
  const [before, after] = await openReleases({ sources: sources.slice(-2), patch });
  return { before: before as Release, after: after as Release };
}

async function readAcceptances(file: string): Promise<Acceptance[]> {
  return (await import("../diff/accepted-file.js")).readAccepted(file);
}

async function render(diff: Diff, format: DiffFlags["format"]): Promise<string> {
  switch (format) {
    case "text":
      return (await import("../diff/report/text.js")).diffAsText(diff, { color: wantsColor() });
    case "markdown":
      return (await import("../diff/report/markdown.js")).diffAsMarkdown(diff);
    case "json":
      return JSON.stringify(diff, null, 2);
  }
}
