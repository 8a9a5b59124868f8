// The whole command as one script, dist/program.cjs, and the bytecode that V8 has made of it.
// The command, its workers and the build that saves the bytecode all start it through this file.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Script } from "node:vm";

export type Program = typeof import("./program.js");

/**
 * `all` has the bytecode of every function. A kernel build may run `check` on each of its files, so
 * that command has a cache with only the functions that it calls: loading the rest would double
 * its time. `worker` has every function too. A cache holds only under the flags that it was saved
 * with, and workers start after `tuneForShortRuns` has set some.
 */
export type CodeCache = "all" | "check" | "worker";

const filename = "program.cjs";
const scriptUrl = new URL(filename, import.meta.url);

/** The script requires libraries that are ES modules, which Node can do from 20.19 on. */
export const canRunScript = "require_module" in process.features && process.features.require_module;

/** V8 cannot always tell the bytecode of another Node from its own, so the name says whose it is. */
export function codeCacheUrl(cache: CodeCache): URL {
  const node = `${process.version}-${process.platform}-${process.arch}`;
  return new URL(`${filename}.${node}.${cache}.cache`, scriptUrl);
}

/** Starts the script, from its bytecode if this Node has saved any. */
export function loadScript(cache: CodeCache): Program {
  const url = codeCacheUrl(cache);
  return startScript(compileScript(existsSync(url) ? readFileSync(url) : undefined));
}

export function compileScript(cachedData?: Buffer): Script {
  return new Script(readFileSync(scriptUrl, "latin1"), { filename, cachedData });
}

/** The script is one function, whose parameters are named in scripts/command-script.mjs. */
export function startScript(script: Script): Program {
  const module = { exports: {} };
  const importModule = (specifier: string): Promise<unknown> => import(specifier);
  script.runInThisContext()(module, requireForScript, importModule, scriptUrl.href);
  return module.exports as Program;
}

const require = createRequire(scriptUrl);

/** These take Node several milliseconds each to load, and a short run uses none. */
const slowModules = new Set(["node:child_process", "node:worker_threads", "node:zlib"]);

function requireForScript(name: string): unknown {
  if (!slowModules.has(name)) return require(name);
  return new Proxy({}, { get: (_, key) => require(name)[key] });
}
