import { type Command, InvalidArgumentError, type Option } from "commander";
import { InputError } from "../diagnostics/input-error.js";
import { parseArch } from "../pipeline/arches.js";
import { formatOption, RepeatableOption, type SourceFlags, sourceCommand } from "./flags.js";
import { failWithFindings } from "./outcome.js";
import { settingsFor, treeHere } from "./settings.js";
import { printError, printResult, wantsColor } from "./terminal.js";
import { announcingSourceFaults } from "./warnings.js";

interface NeedsFlags extends SourceFlags {
  readonly in?: string[];
  readonly format: "text" | "json";
  readonly failAfter?: string;
  readonly all?: boolean;
}

export function needsCommand(): Command {
  const macros: Macros = new Map();
  const { define, undefine } = macroOptions(macros);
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
    .addOption(define)
    .addOption(undefine)
    .option("--fail-after <release>", "exit with 1 if the program needs a later release than this")
    .option("--all", "list every use, and not only those that matter most")
    .addOption(formatOption("text", "json"))
    .action((files: string[], flags: NeedsFlags) => run(files, flags, macros));
}

/** The value of each macro that a flag names, or null if it is undefined. */
type Macros = Map<string, string | null>;

/** As for a compiler, the last flag for a name wins. So both flags fill one map, in their order. */
function macroOptions(macros: Macros): { define: Option; undefine: Option } {
  const set = (name: string | undefined, value: string | null): void => {
    if (name === undefined) throw new InvalidArgumentError("It must name a macro.");
    macros.set(name, value);
  };
  const define = new RepeatableOption(
    "-D, --define <name[=value]>",
    "a macro that the build defines",
  );
  const undefine = new RepeatableOption("-U, --undefine <name>", "a macro that it does not");
  return {
    define: define.argParser((text) => {
      const [, name, value = "1"] = /^(\w+)(?:=(.*))?$/s.exec(text) ?? [];
      set(name, value);
    }),
    undefine: undefine.argParser((text) => set(/^\w+$/.exec(text)?.[0], null)),
  };
}

async function run(files: string[], flags: NeedsFlags, macros: Macros): Promise<void> {
  const { readProgram } = await import("../needs/files.js");
  const { needsLaterThan } = await import("../needs/gate.js");
  const { needsOf } = await import("../needs/needs.js");
  const { withSeries } = await import("../pipeline/history/series.js");
  const settings = await settingsFor(flags.in ?? [], flags, {
    defaultSources: treeHere,
    sourcesFlag: "--in",
  });
  const program = readProgram(files);
  const options = { ...settings, tell: announcingSourceFaults(settings) };
  const needs = await withSeries(options, (series) => {
    const model = series.releases.find((api) => api.model.headers.length > 0)?.model;
    if (!model) throw new InputError("no source has the kernel's headers: name some with --in");
    return needsOf(program, series, parseArch(model.arch), macros);
  });
  if (flags.format === "json") printResult(JSON.stringify(needs, null, 2));
  else {
    const { needsBlocks } = await import("../needs/report.js");
    const { renderTerminal } = await import("../emit/terminal/blocks.js");
    const { windowWidth } = await import("./pager.js");
    const window = { width: windowWidth(), color: wantsColor() };
    printResult(renderTerminal(needsBlocks(needs, flags.all ?? false), window));
  }
  if (flags.failAfter !== undefined && needsLaterThan(flags.failAfter, needs)) {
    printError(`neither ${flags.failAfter} nor an older release has all that the program uses`);
    failWithFindings();
  }
}
