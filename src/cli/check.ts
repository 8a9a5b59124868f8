import { type Command, Option } from "commander";
import { shownDiagnostics } from "../pipeline/diagnostics.js";
import { withPipeline } from "../pipeline/pipeline.js";
import { checkNarrowable } from "../source/releases.js";
import { type SourceFlags, sourceCommand } from "./flags.js";
import { openLastRelease, settle } from "./inputs.js";
import { failWithFindings, hasFindings } from "./outcome.js";
import { tally } from "./summary.js";
import { diagnosticLines, printNote, printResult } from "./terminal.js";

export function checkCommand(): Command {
  return sourceCommand(
    "check",
    "list the faults in a release's documentation",
    "kerndoc check ~/linux --only media",
    "kerndoc check ~/linux/include/media/v4l2-subdev.h",
  )
    .argument("[source]", "the release, or one file (default: the last in the configuration)")
    .addOption(
      new Option("--format <format>", "how to print them")
        .choices(["text", "json"])
        .default("text"),
    )
    .action(check);
}

async function check(
  source: string | undefined,
  flags: SourceFlags & { format: "text" | "json" },
): Promise<void> {
  const settings = await settle(source === undefined ? [] : [source], flags);
  const release = await openLastRelease(settings);
  checkNarrowable([release], settings.onlyFlag);
  const { checkRelease } = await import("../pipeline/check.js");
  const options = { arch: settings.arches?.[0], only: settings.only };
  const found = await withPipeline(settings, (pipeline) =>
    checkRelease(release, options, pipeline),
  );
  const findings = shownDiagnostics(release, found, settings.config.isSilenced);
  if (flags.format === "json") {
    printResult(JSON.stringify({ schema: 1, label: release.label, findings }, null, 2));
  } else {
    printResult(diagnosticLines(findings));
    printNote(`Found ${tally(findings)} in ${release.label}.`);
  }
  if (hasFindings(findings)) failWithFindings();
}
