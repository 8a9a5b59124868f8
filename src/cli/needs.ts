import { type Command, InvalidArgumentError, Option } from "commander";
import { InputError } from "../diagnostics/input-error.js";
import { parseArch } from "../pipeline/arches.js";
import { collect, type SourceFlags, sourceCommand } from "./flags.js";
import { settle, tellingOfSources } from "./inputs.js";
import { failWithFindings } from "./outcome.js";
import { printError, printResult, wantsColor } from "./terminal.js";

interface NeedsFlags extends SourceFlags {
  readonly in?: string[];
  readonly format: "text" | "json";
  readonly failAfter?: string;
  readonly define?: string[];
  readonly undefine?: string[];
  readonly all?: boolean;
}

export function needsCommand(): Command {
  const format = new Option("--format <format>", "the form of the answer");
  return sourceCommand(
    "needs",
    "name the oldest release whose headers have all that a C or TypeScript program uses",
    "kerndoc needs capture.c --in ~/linux#v4.0..v6.12",
    "kerndoc needs src -U HAVE_PIDFD --fail-after 5.4 --in ~/linux#v4.0..",
  )
    .argument("<files...>", "the program's files, or folders of them")
    .option(
      "--in <sources...>",
      "the releases, oldest first (default: the configuration's, or this tree)",
    )
    .option(
      "-D, --define <name[=value]>",
      "a macro that the build defines; repeatable",
      macros(/^\w+(=|$)/),
    )
    .option("-U, --undefine <name>", "a macro that it does not; repeatable", macros(/^\w+$/))
    .option("--fail-after <release>", "exit with 1 if the program needs a later release than this")
    .option("--all", "list every use, and not only those that matter most")
    .addOption(format.choices(["text", "json"]).default("text"))
    .action(run);
}

function macros(form: RegExp): typeof collect {
  return (value, earlier) => {
    if (!form.test(value)) throw new InvalidArgumentError("It must name a macro.");
    return collect(value, earlier);
  };
}

async function run(files: string[], flags: NeedsFlags): Promise<void> {
  const { readProgram } = await import("../needs/files.js");
  const { needsOf } = await import("../needs/needs.js");
  const { withSeries } = await import("../pipeline/series.js");
  const settings = await settle(flags.in ?? [], flags, { orTreeHere: true });
  const program = readProgram(files);
  const defines = new Map<string, string | null>([
    ...(flags.define ?? []).map((one) => {
      const [name = "", ...value] = one.split("=");
      return [name, value.length > 0 ? value.join("=") : "1"] as const;
    }),
    ...(flags.undefine ?? []).map((name) => [name, null] as const),
  ]);
  const needs = await withSeries({ ...settings, tell: tellingOfSources(settings) }, (series) => {
    const model = series.releases.find((api) => api.model.headers.length > 0)?.model;
    if (!model) throw new InputError("no source has the kernel's headers: name some with --in");
    return needsOf(program, series, parseArch(model.arch), defines);
  });
  if (flags.format === "json") printResult(JSON.stringify(needs, null, 2));
  else {
    const { needsBlocks } = await import("../needs/report.js");
    const { renderTerminal } = await import("../emit/terminal/blocks.js");
    const { windowWidth } = await import("./pager.js");
    const window = { width: windowWidth(), color: wantsColor() };
    printResult(renderTerminal(needsBlocks(needs, flags.all ?? false), window));
  }
  const { needsLaterThan } = await import("../needs/gate.js");
  if (flags.failAfter !== undefined && needsLaterThan(flags.failAfter, needs)) {
    printError(`neither ${flags.failAfter} nor an older release has all that the program uses`);
    failWithFindings();
  }
}
