// Bundles src/ into dist/. Node starts faster on a few large files than on hundreds of small
// ones, and splitting keeps each command from loading the code of the others. The libraries among
// the `devDependencies` go into the bundle, and the `dependencies` stay outside it:
// docs/architecture.md says which belong where.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildCommandScript } from "./command-script.mjs";
import { withFastSpreads } from "./fast-spreads.mjs";
import { licencesOf } from "./licences.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));

const { dependencies } = JSON.parse(readFileSync(`${root}package.json`, "utf8"));

/** Lets a CommonJS library in the bundle require Node's own modules. */
const requireShim = `import { createRequire as requireFrom } from "node:module";
const require = requireFrom(import.meta.url);`;

const forNode = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  target: "node20",
  external: Object.keys(dependencies),
  // For src/diagnostics/stack.ts, and for a program that runs with --enable-source-maps.
  sourcemap: true,
  sourcesContent: false,
  logLevel: "warning",
};

rmSync(`${root}dist`, { recursive: true, force: true });
const { metafile } = await build({
  ...forNode,
  entryPoints: {
    kerndoc: "src/cli/main.ts",
    index: "src/index.ts",
    unified: "src/unified.ts",
    worker: "src/cli/worker.ts",
  },
  outdir: "dist",
  splitting: true,
  format: "esm",
  banner: { js: requireShim },
  metafile: true,
});
for (const file of Object.keys(metafile.outputs).filter((name) => name.endsWith(".js"))) {
  writeFileSync(root + file, withFastSpreads(readFileSync(root + file, "utf8")));
}
writeFileSync(`${root}dist/LICENCES.txt`, licencesOf(root, Object.keys(metafile.inputs)));
await buildCommandScript(forNode);

// The scripts are not modules, which browsers refuse on file://.
const forBrowsers = {
  absWorkingDir: root,
  entryNames: "[name]",
  bundle: true,
  minify: true,
  format: "iife",
  target: "es2022",
  loader: { ".svg": "copy" },
  logLevel: "warning",
};

// What a built site serves.
await build({
  ...forBrowsers,
  entryPoints: [
    "site/styles/site.css",
    "site/scripts/site.ts",
    "site/scripts/search.ts",
    "site/scripts/changes.ts",
    "site/logo.svg",
  ],
  outdir: "dist/static",
});

// What `kerndoc serve` adds to it.
await build({
  ...forBrowsers,
  entryPoints: ["site/styles/live.css", "site/scripts/live.ts"],
  outdir: "dist/_live",
});
