#!/usr/bin/env node
// Node ends with 1 after an uncaught error, and here 1 means findings. Even loading a module can
// fail, so the program is not loaded until this file is ready for that.
import { loadProgram } from "./load.js";

let describe = (error: NodeJS.ErrnoException) => (error.code ? error.message : error.stack);

process.on("uncaughtException", (error) => {
  // What goes wrong in other threads after a first failure follows from it, and is not told.
  if (process.exitCode !== 2) process.stderr.write(`kerndoc: ${describe(error)}\n`);
  process.exit(2);
});

const { describeCrash, runProgram } = await loadProgram();
describe = describeCrash;
await runProgram();
