import { Command, InvalidArgumentError, Option } from "commander";
import { architectures } from "../c/arch.js";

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

const archNames = architectures.map((one) => one.name);

/** A command that reads sources, with an example at the end of its help. */
export function sourceCommand(name: string, summary: string, ...examples: string[]): Command {
  const shown = examples.map((example) => `  ${example}`).join("\n");
  const only = new RepeatableOption("--only <path>", 'a folder under Documentation, or "media"');
  const arch = new Option("--arch <name>", "the architecture (default: x86_64)");
  const options = [
    suggesting(only, ["media"]),
    suggesting(arch, archNames),
    new RepeatableOption("--patch <path>", "a patch, mbox or folder to lay over the last source"),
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

/** Tells the help and the shell that the `--arch` of a `sourceCommand` may be a list, or "all". */
export function withManyArches(command: Command): Command {
  for (const arch of command.options.filter(({ long }) => long === "--arch")) {
    arch.description = 'one architecture, a list with commas, or "all" (default: x86_64)';
    suggesting(arch, [...archNames, "all"], true);
  }
  return command;
}

export function pluginOption(): Option {
  const summary = "a rehype plugin to run on each page: a file or a package";
  return new RepeatableOption("--plugin <module>", summary);
}

/** The first format is the default. */
export function formatOption(...formats: string[]): Option {
  return new Option("--format <format>", "the form of the output")
    .choices(formats)
    .default(formats[0]);
}

/** A flag that may be given many times. Its values are collected in a list. */
export class RepeatableOption extends Option {
  constructor(flags: string, description: string) {
    super(flags, `${description}; repeatable`);
    this.argParser((value, earlier: string[] = []) => [...earlier, value]);
  }
}

export function isRepeatable(option: Option): boolean {
  return option instanceof RepeatableOption || option.variadic;
}

/** Commander keeps the last value of a flag that is given twice, and so would drop the first. */
export function refuseRepeats(command: Command): Command {
  for (const option of command.options.filter((one) => !isRepeatable(one))) {
    let earlier: string | undefined;
    command.on(`option:${option.name()}`, (value?: string) => {
      if (earlier !== undefined && earlier !== value) {
        command.error(`error: option '${option.flags}' takes one value, and was given two`);
      }
      earlier = value;
    });
  }
  return command;
}

export interface Suggestions {
  readonly values: readonly string[];
  /** Whether several may be given, with commas between. */
  readonly isList: boolean;
}

export const suggestions = new WeakMap<Option, Suggestions>();

/** Gives a flag values for a shell to offer. Unlike choices, they are not all that it takes. */
export function suggesting(option: Option, values: readonly string[], isList = false): Option {
  suggestions.set(option, { values, isList });
  return option;
}

export function wholeNumber(least: number, most: number): (value: string) => number {
  return (value) => {
    const number = /^\d+$/.test(value) ? Number(value) : Number.NaN;
    if (number >= least && number <= most) return number;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}
