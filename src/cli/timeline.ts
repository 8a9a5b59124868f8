import type { Command } from "commander";
import { InputError } from "../diagnostics/input-error.js";
import { counted } from "../text/counted.js";
import { listed } from "../text/listed.js";
import { type SourceFlags, sourceCommand, withManyArches } from "./flags.js";
import { settingsFor } from "./settings.js";
import { printNote, printResult } from "./terminal.js";

interface TimelineFlags extends SourceFlags {
  readonly out: string;
}

export function timelineCommand(): Command {
  const command = sourceCommand(
    "timeline",
    "save the userspace API of many releases in one file, which is a source for every command",
    "kerndoc timeline ~/linux#v4.0.. --out linux.timeline",
    "kerndoc timeline linux.timeline ~/linux#v6.13 --out linux.timeline",
  );
  return withManyArches(command)
    .argument("[sources...]", "the releases, oldest first (default: those in the configuration)")
    .requiredOption("--out <file>", "the file to write; it may be the first source")
    .action(timeline);
}

async function timeline(sources: string[], flags: TimelineFlags): Promise<void> {
  const { out } = flags;
  if (out === "" || out === "-") {
    throw new InputError("say where the timeline goes, with --out FILE");
  }
  // Such a release would later pass for a whole one that the timeline already has.
  if (flags.only) throw new InputError("a timeline holds whole releases: leave out --only");
  const settings = await settingsFor(sources, flags, { manyArches: true });
  const { checkTimelinePath, writeTimeline } = await import("../output/timeline.js");
  const { makeTimeline } = await import("../pipeline/history/timeline.js");
  const { checkLosses } = await import("../pipeline/history/timeline-loss.js");
  const { version } = await import("./version.js");
  const { FoldedWarnings } = await import("./folded-warnings.js");
  checkTimelinePath(out);
  const warnings = new FoldedWarnings(settings);
  const { bytes, labels, added } = await makeTimeline({
    ...settings,
    only: [],
    version,
    tell: warnings.tell,
  });
  warnings.announce();
  const lost = checkLosses(out, bytes, settings.sources);
  writeTimeline(out, bytes);
  if (lost.length > 0) printNote(`${out} no longer has ${listed(lost, 3)}`);
  const span = labels.length > 1 ? `${labels[0]} to ${labels.at(-1)}` : labels[0];
  const news = added < labels.length ? `, ${added} of them new` : "";
  const size = `${Math.ceil(bytes.length / 1e5) / 10} MB`;
  printResult(`Wrote ${counted(labels.length, "release")} (${span})${news} to ${out}: ${size}`);
}
