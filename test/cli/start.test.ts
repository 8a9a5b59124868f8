import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { kerndoc, scratch, writeFiles } from "../support/cli.js";
import { contentsOf } from "../support/site.js";

test("kerndoc alone prints a short guide, whose commands and flags exist", () => {
  const { status, stdout, stderr } = kerndoc([]);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr.split("\n").length).toBeLessThanOrEqual(24);
  const lines = [...stderr.matchAll(/^ {2}kerndoc (\w+)(.*)/gm)];
  expect(lines.length).toBeGreaterThan(4);
  for (const [, command = "", rest = ""] of lines) {
    const help = kerndoc([command, "--help"]).stdout;
    expect(help).toContain(`Usage: kerndoc ${command} `);
    for (const flag of rest.match(/--[\w-]+/g) ?? []) expect(help).toContain(`  ${flag} `);
  }
});

/** Builds a page that needs each library outside the bundle that a page can need. */
function buildWith(command: string[]) {
  const cwd = scratch({
    "tree/Documentation/index.rst":
      "Top\n===\n\n:math:`x^2`\n\n.. raw:: html\n\n   <b onclick=f()>raw</b>\n\n" +
      ".. toctree::\n   :glob:\n\n   n*\n",
    "tree/Documentation/notes.md": "# Notes\n\nText.[^1]\n\n[^1]: A note.\n",
  });
  const args = [...command, "build", "tree", "--out", "out", "--strict", "--no-cache"];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toContain("Built 2 pages");
}

/** Puts kerndoc, without its bytecode, into a new node_modules. */
function install() {
  const modules = join(scratch(), "node_modules");
  const filter = (path: string) => !/\.(cache|map)$/.test(path);
  for (const name of ["package.json", "dist", "site/pages", "templates"]) {
    cpSync(name, join(modules, "kerndoc", name), { recursive: true, filter });
  }
  symlinkSync(resolve("node_modules"), join(modules, "kerndoc/node_modules"));
  return { modules, bin: join(modules, "kerndoc/dist/kerndoc.js") };
}

test("a Node that did not build kerndoc runs the script without bytecode", () => {
  buildWith([install().bin]);
});

test("work is done again after npm has updated the packages beside kerndoc", () => {
  const { modules, bin } = install();
  const cwd = scratch({ "page.md": "# Page\n" });
  const cache = scratch();
  const cachedAfterBuild = () => {
    const env = { ...process.env, XDG_CACHE_HOME: cache };
    execFileSync(process.execPath, [bin, "build", "page.md", "--out", "out"], { cwd, env });
    return Object.values(contentsOf(cache)).join("").length;
  };
  cachedAfterBuild();
  const warm = cachedAfterBuild();
  expect(cachedAfterBuild()).toBe(warm);
  writeFiles(modules, { ".package-lock.json": "{}" });
  expect(cachedAfterBuild()).toBeGreaterThan(warm);
});

test("a Node that cannot require an ES module runs the modules", () => {
  const asBefore20_19 = process.features.require_module ? ["--no-experimental-require-module"] : [];
  buildWith([...asBefore20_19, resolve("dist/kerndoc.js")]);
});

test("the libraries that read hostile input are outside the bundle, where npm audit looks", () => {
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const bundled = readFileSync("dist/LICENCES.txt", "utf8").match(/^\S+(?= \d\S* \()/gm);
  expect(bundled).toContain("commander");
  for (const name of ["parse5", "hast-util-sanitize", "markdown-it", "temml", "picomatch"]) {
    expect(dependencies).toHaveProperty([name]);
    expect(bundled).not.toContain(name);
  }
});
