// Makes dist/program.cjs and its code caches, which src/cli/load.ts describes.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { build } from "esbuild";

/** `options` are those of the bundle of modules. */
export async function buildCommandScript(options) {
  const outfile = `${options.absWorkingDir}dist/program.cjs`;
  await build({
    ...options,
    entryPoints: ["src/cli/program.ts"],
    outfile,
    format: "cjs",
    define: { "import.meta.url": "moduleUrl" },
    banner: { js: "(function (module, require, importModule, moduleUrl) {" },
    footer: { js: "})" },
    plugins: [importsThroughLoader(options.external)],
  });
  const source = inAscii(readFileSync(outfile, "utf8")).replaceAll(
    `import("${mark}`,
    'importModule("',
  );
  writeFileSync(outfile, source);
  writeFileSync(`${outfile}.cache`, codeCacheOf(source));
  const recorder = fileURLToPath(new URL("check-code-cache.mjs", import.meta.url));
  execFileSync(process.execPath, [recorder, outfile], { stdio: "pipe" });
}

/** Such a script needs no decoding. esbuild leaves other characters in regular expressions. */
function inAscii(source) {
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return source.replace(/[\u0080-\uffff]/g, escaped);
}

const mark = "through-loader:";

/** A script that comes from a code cache cannot use `import()`, so its loader does that for it. */
function importsThroughLoader(external) {
  const isExternal = (path) => external.some((name) => `${path}/`.startsWith(`${name}/`));
  return {
    name: "imports through the loader",
    setup(bundler) {
      bundler.onResolve({ filter: /^[^.]/ }, ({ path, kind }) =>
        kind === "dynamic-import" && (path.startsWith("node:") || isExternal(path))
          ? { path: mark + path, external: true }
          : undefined,
      );
      bundler.onLoad({ filter: /src.source.import-module\.ts$/ }, () => ({
        contents: "const load = importModule; export { load as importModule };",
      }));
    },
  };
}

/** V8 compiles a function when it is first called, and would leave all but a few out of the cache. */
function codeCacheOf(source) {
  setFlagsFromString("--no-lazy");
  const script = new Script(source, { filename: "program.cjs" });
  // The cache names the flags that it was made under, and holds for no others.
  setFlagsFromString("--lazy");
  return script.createCachedData();
}
