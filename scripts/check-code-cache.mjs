// Runs the command's script on one C file, and saves the bytecode of the functions that this called.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import v8 from "node:v8";
import { Script } from "node:vm";

const [, , file] = process.argv;
const example = (path) => fileURLToPath(new URL(`../sources/3.0/${path}`, import.meta.url));
const script = new Script(readFileSync(file, "utf8"), { filename: "program.cjs" });

// A cache holds only under the flags that it was made with, and is loaded before any are set.
v8.setFlagsFromString = () => {};

// Where Node cannot require an ES module the script is never loaded, and any cache will do.
if (process.features.require_module) {
  const folder = mkdtempSync(join(tmpdir(), "kerndoc-bundle-"));
  process.chdir(folder);
  process.env.XDG_CACHE_HOME = folder;
  process.argv.splice(2, 1, "check", example("drivers/lantern/core.c"));
  const module = { exports: {} };
  const url = pathToFileURL(file).href;
  script.runInThisContext()(module, createRequire(url), (name) => import(name), url);
  await module.exports.runProgram();
  process.chdir(tmpdir());
  rmSync(folder, { recursive: true });
}
writeFileSync(`${file}.check.cache`, script.createCachedData());
