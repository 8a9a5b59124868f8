import { type Command, Option } from "commander";
import { openReleases } from "../source/releases.js";
import { type SourceFlags, sourceCommand } from "./flags.js";
import { loadModels, settle } from "./inputs.js";
import { printResult, wantsColor } from "./terminal.js";

interface HistoryFlags extends SourceFlags {
  readonly format: "text" | "json";
}

export function historyCommand(): Command {
  const format = new Option("--format <format>", "the form of the report");
  return sourceCommand(
    "history",
    "follow one record, ioctl, enum, constant, typedef, macro, function or variable through the releases",
    "kerndoc history v4l2_format ~/linux#v4.4 ~/linux#v5.4 ~/linux#v6.12 --only media",
  )
    .argument("<symbol>", "its name in C")
    .argument("[sources...]", "the releases, oldest first (default: those in the configuration)")
    .addOption(format.choices(["text", "json"]).default("text"))
    .action(async (symbol: string, sources: string[], flags: HistoryFlags) => {
      const settings = await settle(sources, flags);
      const models = await loadModels(await openReleases(settings), settings);
      const { historyOf } = await import("../history/symbol.js");
      const { historyAsText } = await import("../history/report.js");
      const history = historyOf(symbol, models.flat());
      if (flags.format === "json") printResult(JSON.stringify(history, null, 2));
      else printResult(historyAsText(history, { color: wantsColor() }));
    });
}
