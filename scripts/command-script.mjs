// Makes dist/program.cjs and its code caches, which src/cli/script.ts describes.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { withFastSpreads } from "./fast-spreads.mjs";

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
  const source = inAscii(withFastSpreads(readFileSync(outfile, "utf8"))).replaceAll(
    `import("${mark}`,
    'importModule("',
  );
  writeFileSync(outfile, source);
  await saveCodeCaches(options);
}

/** Each is saved by a process of its own, since V8 would reuse what it compiled for another. */
async function saveCodeCaches(options) {
  const outfile = `${options.absWorkingDir}dist/code-cache.js`;
  const entryPoints = ["scripts/code-cache.mjs"];
  await build({ ...options, entryPoints, outfile, format: "esm", sourcemap: false });
  for (const cache of ["all", "check", "worker"]) {
    execFileSync(process.execPath, [outfile, cache], { stdio: "pipe" });
  }
  rmSync(outfile);
}

/** A script in ASCII needs no decoding. esbuild escapes all but what is in regular expressions. */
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
