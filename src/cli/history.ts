import type { Command } from "commander";
import { formatOption, type SourceFlags, sourceCommand } from "./flags.js";
import { settingsFor } from "./settings.js";
import { printResult, wantsColor } from "./terminal.js";

interface HistoryFlags extends SourceFlags {
  readonly format: "text" | "json";
  readonly commits?: boolean;
}

export function historyCommand(): Command {
  return sourceCommand(
    "history",
    "follow one name of the userspace API, or one of its members, through the releases",
    "kerndoc history v4l2_format ~/linux#v4.4..v6.12",
    "kerndoc history v4l2_buffer.request_fd linux.timeline",
    "kerndoc history VIDIOC_QUERYCAP ~/linux#v5.4.. --commits",
  )
    .argument("<symbol>", "a name, or NAME.MEMBER")
    .argument("[sources...]", "the releases, oldest first (default: those in the configuration)")
    .addOption(formatOption("text", "json"))
    .option("--commits", "find the commits that made each change")
    .action(run);
}

async function run(symbol: string, sources: string[], flags: HistoryFlags): Promise<void> {
  const settings = await settingsFor(sources, flags);
  const { readHistory } = await import("../pipeline/history/index.js");
  const { historyAsText } = await import("../history/report.js");
  const { FoldedWarnings } = await import("./folded-warnings.js");
  const warnings = new FoldedWarnings(settings);
  const options = { ...settings, commits: flags.commits ?? false, tell: warnings.tell };
  const { history, files } = await readHistory(symbol, options).catch((error) => {
    // A header that could not be read may be why a name was not found.
    warnings.announce();
    throw error;
  });
  warnings.announce((file) => files.has(file));
  if (flags.format === "json") printResult(JSON.stringify(history, null, 2));
  else printResult(historyAsText(history, { color: wantsColor() }));
}
