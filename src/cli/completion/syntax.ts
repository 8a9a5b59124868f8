// What a shell needs to know of the command line. It is read from the commands' own definitions,
// so a new command or flag is completed without a change here.
import { type Argument, type Command, Help, type Option } from "commander";
import { isRepeatable, type Suggestions, suggestions } from "../flags.js";

/** What to offer for a value: these words, which may be none, or names from the file system. */
export type Values = readonly string[] | "files" | "folders";

export interface Flag {
  readonly names: readonly string[];
  readonly description: string;
  readonly isRepeatable: boolean;
  /** Undefined for a flag that takes none. */
  readonly value: Value | undefined;
}

export interface Value {
  readonly name: string;
  readonly offered: Values;
  readonly isVariadic: boolean;
  /** Whether it may be several of the offered words, with commas between. */
  readonly isList?: boolean | undefined;
}

export interface Syntax {
  readonly name: string;
  readonly description: string;
  readonly flags: readonly Flag[];
  readonly operands: readonly Value[];
  readonly commands: readonly Syntax[];
}

export function syntaxOf(command: Command): Syntax {
  const help = new Help();
  const commands = help.visibleCommands(command).map(syntaxOf);
  const topic = { name: "command", offered: commands.map(({ name }) => name), isVariadic: false };
  return {
    name: command.name(),
    description: command.description(),
    flags: help.visibleOptions(command).map(flagOf),
    operands: command.registeredArguments.map((one) => describeValue(one.name(), one)),
    commands: commands.map((one) => (one.name === "help" ? { ...one, operands: [topic] } : one)),
  };
}

function flagOf(option: Option): Flag {
  const valueName = /[<[](\w+)/.exec(option.flags)?.[1];
  return {
    names: [option.short, option.long].filter((name) => name !== undefined),
    description: option.description,
    isRepeatable: isRepeatable(option),
    value: valueName ? describeValue(valueName, option, suggestions.get(option)) : undefined,
  };
}

/** The names by which the help calls a value that is a path. */
const pathName = /^(?:files?|paths?|sources?|module|old|new)$/;

function describeValue(
  name: string,
  { argChoices, variadic }: Argument | Option,
  suggested?: Suggestions,
): Value {
  const byName = name === "dir" ? "folders" : pathName.test(name) ? "files" : [];
  const offered = argChoices ?? suggested?.values ?? byName;
  return { name, offered, isVariadic: variadic, isList: suggested?.isList };
}
