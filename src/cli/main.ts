#!/usr/bin/env node
// Node ends with 1 after an uncaught error, and here 1 means findings. Even loading a module can
// fail, so this file imports nothing until it is ready for that.
process.on("uncaughtException", (error: NodeJS.ErrnoException) => {
  // What goes wrong in other threads after a first failure follows from it, and is not told.
  if (process.exitCode !== 2) {
    process.stderr.write(`kerndoc: ${error.code ? error.message : error.stack}\n`);
  }
  process.exit(2);
});

const { runProgram } = await import("./program.js");
await runProgram();

export {};
