import { Command, InvalidArgumentError, Option } from "commander";

/** The flags of every command that reads sources. */
export interface SourceFlags {
  readonly only?: string[];
  readonly arch?: string;
  readonly patch?: string[];
  readonly jobs?: number;
  readonly cache: boolean;
  readonly strict?: boolean;
  readonly config?: string;
  readonly quiet?: boolean;
  readonly timing?: boolean;
}

/** A command that reads sources, with an example at the end of its help. */
export function sourceCommand(name: string, summary: string, ...examples: string[]): Command {
  const shown = examples.map((example) => `  ${example}`).join("\n");
  const options = [
    new Option("--only <path>", 'a folder under Documentation, or "media"; repeatable').argParser(
      collect,
    ),
    new Option("--arch <name>", "the architecture (default: x86_64)"),
    new Option(
      "--patch <path>",
      "a patch, mbox or folder to lay over the last source; repeatable",
    ).argParser(collect),
    new Option("--jobs <n>", "how many threads may work at once").argParser(wholeNumber(1, 256)),
    new Option("--no-cache", "neither use nor keep the results of earlier runs"),
    new Option("--strict", "exit with 1 if there is any warning"),
    new Option("--config <file>", "the configuration (default: kerndoc.config.json)"),
    new Option("--quiet", "show no progress"),
    new Option("--timing", "show how long each stage took"),
  ];
  const command = new Command(name)
    .description(summary)
    .addHelpText("after", `\nExample${examples.length > 1 ? "s" : ""}:\n${shown}`);
  for (const option of options) command.addOption(option.helpGroup("Reading the sources:"));
  return command;
}

export function pluginOption(): Option {
  const summary = "a rehype plugin to run on each page: a file or a package; repeatable";
  return new Option("--plugin <module>", summary).argParser(collect);
}

/** The parser of a repeatable flag. */
export function collect(value: string, earlier: string[] | undefined): string[] {
  return [...(earlier ?? []), value];
}

/** Commander keeps the last value of a flag that is given twice, and so would drop the first. */
export function refuseRepeats(command: Command): Command {
  for (const option of command.options) {
    let earlier: string | undefined;
    command.on(`option:${option.name()}`, (value?: string) => {
      const isRepeatable = Array.isArray(command.getOptionValue(option.attributeName()));
      if (!isRepeatable && earlier !== undefined && earlier !== value) {
        command.error(`error: option '${option.flags}' takes one value, and was given two`);
      }
      earlier = value;
    });
  }
  return command;
}

export function wholeNumber(least: number, most: number): (value: string) => number {
  return (value) => {
    const number = /^\d+$/.test(value) ? Number(value) : Number.NaN;
    if (number >= least && number <= most) return number;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}
