#!/usr/bin/env node
// Node ends with 1 after an uncaught error, and here 1 means findings. Even loading a module can
// fail, so this file imports nothing until it is ready for that.
let describe = (error: NodeJS.ErrnoException) => (error.code ? error.message : error.stack);

process.on("uncaughtException", (error) => {
  // What goes wrong in other threads after a first failure follows from it, and is not told.
  if (process.exitCode !== 2) process.stderr.write(`kerndoc: ${describe(error)}\n`);
  process.exit(2);
});

const { describeCrash, runProgram } = await import("./program.js");
describe = describeCrash;
await runProgram();

export {};
