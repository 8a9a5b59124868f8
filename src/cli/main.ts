#!/usr/bin/env node
// Node ends with 1 after an uncaught error, and here 1 means findings. Even loading the program can
// fail, so this file imports next to nothing until it is ready for that.
import { isSystemError } from "../source/system-error.js";
import { InputError } from "../tree/input-error.js";
import { exitCodes } from "./outcome.js";
import { printError } from "./terminal.js";

let hasFailed = false;

process.on("uncaughtException", (error) => {
  fail(error);
  process.exit();
});
await import("./program.js").then(({ runProgram }) => runProgram()).catch(fail);

/** Only the first failure is told, since those of other threads follow from it. */
function fail(error: unknown): void {
  process.exitCode = exitCodes.badInput;
  if (hasFailed) return;
  hasFailed = true;
  if (error instanceof InputError || isSystemError(error)) printError(error.message);
  else printError(`internal error: ${error instanceof Error ? error.stack : error}`);
}
