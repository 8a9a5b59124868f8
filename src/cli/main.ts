#!/usr/bin/env node
// Node ends with 1 after an uncaught error, and here 1 means findings. Even loading a module can
// fail, so the program is not loaded until this file is ready for that.
import { canRunScript, loadScript, type Program } from "./script.js";

let describe = (error: NodeJS.ErrnoException) => (error.code ? error.message : error.stack);

process.on("uncaughtException", (error) => {
  // What goes wrong in other threads after a first failure follows from it, and is not printed.
  if (process.exitCode !== 2) process.stderr.write(`kerndoc: ${describe(error)}\n`);
  process.exit(2);
});

const { describeCrash, runProgram } = await loadProgram();
describe = describeCrash;
await runProgram();

/** Loading and compiling a hundred modules takes longer than checking a file, so one script is tried first. */
async function loadProgram(): Promise<Program> {
  if (!canRunScript) return import("./program.js");
  return loadScript(process.argv[2] === "check" ? "check" : "all");
}
