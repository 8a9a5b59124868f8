import { Command, CommanderError } from "commander";
import { InputError } from "../diagnostics/input-error.js";
import { stackOf } from "../diagnostics/stack.js";
import { isSystemError } from "../source/system-error.js";
import { buildCommand } from "./build.js";
import { checkCommand } from "./check.js";
import { completionCommand } from "./completion/command.js";
import { diffCommand } from "./diff.js";
import { refuseRepeats } from "./flags.js";
import { guide } from "./guide.js";
import { historyCommand } from "./history.js";
import { manCommand } from "./man.js";
import { modelCommand } from "./model.js";
import { needsCommand } from "./needs.js";
import { exitCodes } from "./outcome.js";
import { serveCommand } from "./serve.js";
import { showCommand } from "./show.js";
import { endQuietlyOnClosedPipe, printError, printNote } from "./terminal.js";
import { timelineCommand } from "./timeline.js";
import { typesCommand } from "./types.js";
import { version } from "./version.js";

const commands = [
  buildCommand,
  serveCommand,
  modelCommand,
  diffCommand,
  historyCommand,
  timelineCommand,
  showCommand,
  needsCommand,
  typesCommand,
  checkCommand,
  manCommand,
  completionCommand,
];

const examples = `
A SOURCE is a kernel tree, one document, installed headers, a tarball, REPO#REF, a range
REPO#A..B, a saved model or a timeline.
LABEL=SOURCE names it. Several sources are releases, oldest first.

Examples:
  kerndoc build ~/linux --only media --out site
  kerndoc diff ~/linux#v6.1 ~/linux#v6.12
  kerndoc types ~/linux --header linux/videodev2.h --out src/kernel`;

const program = new Command("kerndoc")
  .description("The Linux kernel's documentation and userspace API: a site, a diff and typings.")
  .version(version)
  .addHelpText("after", examples)
  .exitOverride();
for (const command of commands) {
  program.addCommand(refuseRepeats(command().copyInheritedSettings(program)));
}

export async function runProgram(): Promise<void> {
  endQuietlyOnClosedPipe();
  if (process.argv.length === 2) {
    // This is still bad usage, or a script whose command is an empty variable would pass.
    printNote(guide);
    process.exitCode = exitCodes.badInput;
    return;
  }
  try {
    await program.parseAsync();
  } catch (error) {
    process.exitCode = exitCodeFor(error);
  }
}

/** For a worker thread that has loaded the script of the whole command. */
export async function runWorker(): Promise<void> {
  await import("../pipeline/worker.js");
}

/** For an error that nothing has caught. Only a fault of kerndoc's own needs a stack. */
export function describeCrash(error: NodeJS.ErrnoException): string {
  const isOfSystem = error.code === "ERR_MODULE_NOT_FOUND" || isSystemError(error);
  return isOfSystem ? error.message : stackOf(error);
}

function exitCodeFor(error: unknown): number {
  // Commander has already printed its help or its complaint.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : exitCodes.badInput;
  if (!(error instanceof InputError || isSystemError(error))) throw error;
  printError(error.message);
  return exitCodes.badInput;
}
