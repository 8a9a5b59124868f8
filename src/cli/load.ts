// Loading and compiling a hundred modules takes longer than checking a file. So the command also
// comes as one script, with the bytecode that V8 made of it when kerndoc was built. Another version
// of V8 ignores that bytecode, and compiles the script itself.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Script } from "node:vm";

type Program = typeof import("./program.js");

export async function loadProgram(): Promise<Program> {
  // The script requires libraries that are ES modules, which Node can do from 20.19 on.
  if (!("require_module" in process.features && process.features.require_module)) {
    return import("./program.js");
  }
  const filename = "program.cjs";
  const url = new URL(filename, import.meta.url);
  // A build may run `check` on each of its files. That command has bytecode of its own, with only
  // the functions that such a run calls, since loading all the rest would double its time.
  const cache = process.argv[2] === "check" ? "check.cache" : "cache";
  const cachedData = readFileSync(new URL(`${filename}.${cache}`, url));
  const script = new Script(readFileSync(url, "latin1"), { filename, cachedData });
  const module = { exports: {} };
  const importModule = (specifier: string): Promise<unknown> => import(specifier);
  script.runInThisContext()(module, lazily(createRequire(url)), importModule, url.href);
  return module.exports as Program;
}

/** These take Node several milliseconds each to load, and a short run uses none. */
const slowModules = new Set(["node:child_process", "node:worker_threads", "node:zlib"]);

function lazily(require: NodeJS.Require): NodeJS.Require {
  return new Proxy(require, {
    apply: (_, __, [name]) =>
      slowModules.has(name)
        ? new Proxy({}, { get: (_, key) => require(name)[key] })
        : require(name),
  });
}
