// Runs `kerndoc types`, and what its users then run on the result.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { expect } from "vitest";
import { kerndoc, scratch } from "../../support/cli.js";

export const repository = fileURLToPath(new URL("../../..", import.meta.url));
export const fixtureTree = fileURLToPath(new URL("fixtures/tree", import.meta.url));

/** The folder that holds the modules. */
export function generate(args: string[], out = scratch()): string {
  const { status, stderr } = kerndoc(["types", ...args, "--out", out, "--quiet"]);
  expect(status, stderr).toBe(0);
  return out;
}

/** The folder of a program that has the package `kernel`, made with `args`. */
export function installed(args: string[]): string {
  const folder = scratch({ "package.json": '{ "type": "module" }' });
  generate([...args, "--package", "kernel"], join(folder, "node_modules/kernel"));
  return folder;
}

/** The examples on a page of the manual that name their file, as they are written there. */
export function examplesOn(page: string): Record<string, string> {
  const manual = readFileSync(join(repository, "docs", page), "utf8");
  const blocks = [...manual.matchAll(/^```ts\n\/\/ (\S+\.ts)\n(.*?)^```/gms)];
  return Object.fromEntries(blocks.map(([, name, code]) => [name, code]));
}

/** Lets the code in `folder` import koffi. */
export function withKoffi(folder: string): string {
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  symlinkSync(join(repository, "node_modules/koffi"), join(folder, "node_modules/koffi"));
  return folder;
}

/** All that `script` prints, as an ES module in `folder`. */
export function run(folder: string, script: string, env = {}): string {
  const args = ["--input-type=module", "--eval", script];
  const { stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: folder,
    env: { ...process.env, ...env },
    encoding: "utf8",
  });
  return stdout + stderr;
}

export function modulesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) =>
      entry.isDirectory()
        ? modulesIn(join(folder, entry.name)).map((path) => `${entry.name}/${path}`)
        : [entry.name],
    )
    .filter((path) => path.endsWith(".ts"))
    .sort();
}

/** The exports of each of `modules`, which are paths without `.ts`. */
export function load(folder: string, modules: string[]) {
  const outfile = join(folder, "bundle.cjs");
  const contents = modules
    .map((path) => `exports["${path}"] = require("./${path}.ts");`)
    .join("\n");
  buildSync({
    stdin: { contents, resolveDir: folder },
    bundle: true,
    platform: "node",
    packages: "external",
    outfile,
  });
  return createRequire(import.meta.url)(outfile);
}

export const resolutions = {
  nodenext: ["--module", "nodenext"],
  bundler: ["--module", "esnext", "--moduleResolution", "bundler"],
};

/** What `tsc --strict` has to say of every module in `folder`. TSC names another compiler. */
export function tsc(folder: string, ...flags: string[]): string {
  return runCompiler(folder, [...flags, ...modulesIn(folder)]);
}

/** The same, of a program that Node would run. */
export function tscOn(folder: string, ...args: string[]): string {
  return runCompiler(folder, ["--noEmit", ...resolutions.nodenext, "--target", "es2022", ...args]);
}

function runCompiler(folder: string, flags: string[]): string {
  const compiler = process.env.TSC ?? join(repository, "node_modules/typescript/bin/tsc");
  const args = [compiler, "--strict", ...flags];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  return status === 0 ? stdout : stdout || `exit ${status}`;
}
