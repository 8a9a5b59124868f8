// Saves one of the code caches that src/cli/script.ts describes. It imports TypeScript, so
// command-script.mjs bundles it into dist/ and runs it from there.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import v8 from "node:v8";
import { canRunScript, codeCacheUrl, compileScript, startScript } from "../src/cli/script.ts";
import { tuneForShortRuns } from "../src/cli/tuning.ts";

/** V8 compiles a function when it is first called, and would leave all but a few out of the cache. */
function compiledWhole() {
  v8.setFlagsFromString("--no-lazy");
  const script = compileScript();
  // A cache holds only under the flags that it was saved with.
  v8.setFlagsFromString("--lazy");
  return script;
}

async function afterCheckingOneFile() {
  // The command loads its cache before it sets any flag, so none may be set when it is saved.
  v8.setFlagsFromString = () => {};
  const script = compileScript();
  const file = fileURLToPath(new URL("../sources/3.0/drivers/lantern/core.c", import.meta.url));
  const folder = mkdtempSync(join(tmpdir(), "kerndoc-bundle-"));
  process.chdir(folder);
  process.env.XDG_CACHE_HOME = folder;
  process.argv.splice(2, 1, "check", file);
  await startScript(script).runProgram();
  process.chdir(tmpdir());
  rmSync(folder, { recursive: true });
  return script;
}

if (canRunScript) {
  const cache = process.argv[2];
  if (cache === "worker") tuneForShortRuns();
  const script = cache === "check" ? await afterCheckingOneFile() : compiledWhole();
  writeFileSync(codeCacheUrl(cache), script.createCachedData());
}
