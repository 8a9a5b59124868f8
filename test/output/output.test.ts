import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { bin, kerndoc, scratch, writeFiles } from "../support/cli.js";
import { build, contentsOf } from "../support/site.js";
import { lampHeaders } from "../support/trees.js";

function treeOf(pages: number, words = "Text.") {
  const files = Array.from({ length: pages }, (_, n) => [
    `Documentation/folder/page${n}.rst`,
    `Page ${n}\n==========\n\n${words}\n`,
  ]);
  return scratch(Object.fromEntries(files));
}

function start(tree: string, out: string, cache: string) {
  const env = { ...process.env, XDG_CACHE_HOME: cache };
  return spawn(process.execPath, [bin, "build", `1=${tree}`, "--out", out], {
    env,
    stdio: "ignore",
  });
}

test("a file that kerndoc did not write is never overwritten", () => {
  const out = scratch({ "index.html": "mine" });
  const { status, stderr } = kerndoc(["build", `1=${treeOf(1)}`, "--out", out]);
  expect(status).toBe(2);
  expect(stderr).toContain("index.html: kerndoc did not write this file");
  expect(contentsOf(out)).toEqual({ "index.html": "mine" });
});

test("the pages of deleted sources go, and the user's files beside them stay", () => {
  const [tree, out] = [treeOf(2), scratch()];
  build([`1=${tree}`], out);
  writeFiles(out, { "1/folder/notes.txt": "mine" });
  rmSync(join(tree, "Documentation/folder/page1.rst"));
  build([`1=${tree}`], out);
  expect(readdirSync(join(out, "1/folder"))).toEqual(["notes.txt", "page0.html"]);
  build([`2=${tree}`], out);
  expect(contentsOf(join(out, "1"))).toEqual({ "folder/notes.txt": "mine" });
});

test("neither a forged list nor a link leads outside the output folder", () => {
  const around = scratch({
    "precious.txt": "mine",
    "elsewhere/page.html": "mine",
    "out/.kerndoc-site": '"../precious.txt"\n"link/page.html"\n',
  });
  const out = join(around, "out");
  symlinkSync(join(around, "elsewhere"), join(out, "link"));
  build([`1=${treeOf(1)}`], out);
  expect(kerndoc(["build", `link=${treeOf(1)}`, "--out", out]).status).toBe(2);
  expect(existsSync(join(around, "precious.txt"))).toBe(true);
  expect(contentsOf(join(around, "elsewhere"))).toEqual({ "page.html": "mine" });
});

test("a killed build leaves whole pages, and the next one finishes the site", async () => {
  const [out, clean, cache] = [scratch(), scratch(), scratch()];
  build([`1=${treeOf(300, "Old.")}`], out, cache);
  const tree = treeOf(400, "New.");
  const child = start(tree, out, cache);
  const ended = once(child, "exit");
  while (child.exitCode === null && !existsSync(join(out, "1/folder/page300.html")))
    await setTimeout(1);
  child.kill("SIGKILL");
  await ended;
  rmSync(join(out, "1/folder/page300.html"));
  const pages = contentsOf(join(out, "1/folder"));
  for (let n = 0; n < 300; n++) expect(pages[`page${n}.html`]).toMatch(/<\/html>\n$/);
  build([`1=${tree}`], out, cache);
  build([`1=${tree}`], clean);
  expect(contentsOf(out)).toEqual(contentsOf(clean));
});

test("two builds at once give the site of one", async () => {
  const [tree, out, clean, cache] = [treeOf(150), scratch(), scratch(), scratch()];
  const both = [start(tree, out, cache), start(tree, out, cache)];
  const ends = await Promise.all(both.map((child) => once(child, "exit")));
  expect(ends.map(([status]) => status)).toEqual([0, 0]);
  build([`1=${tree}`], clean);
  expect(contentsOf(out)).toEqual(contentsOf(clean));
});

test("a write that fails ends with one line, and leaves the old page", () => {
  const out = scratch();
  build([`1=${treeOf(1, "Old.")}`], out);
  // Escaping takes the page past the limit, and its source stays within it.
  const tree = treeOf(1, "a&&&& ".repeat(14_000));
  // A limit on the size of files fails a write just as a full disk does.
  const script = 'trap "" XFSZ; ulimit -f 200; exec "$@"';
  const command = [
    process.execPath,
    bin,
    "build",
    `1=${tree}`,
    "--out",
    out,
    "--no-cache",
    "--quiet",
  ];
  const { status, stderr } = spawnSync("sh", ["-c", script, "sh", ...command], {
    encoding: "utf8",
  });
  expect(status).toBe(2);
  expect(stderr).toMatch(/^kerndoc: \S+page0.html: cannot write here: file too large\n$/);
  expect(contentsOf(out)["1/folder/page0.html"]).toContain("Old.");
});

const listOf = (paths: string[]) => paths.map((path) => `${JSON.stringify(path)}\n`).join("");

test.each([
  ["build", ".kerndoc-site", "index.html"],
  ["types", ".kerndoc-types", "runtime.ts"],
])("for %s, a list alone deletes and overwrites nothing", (command, list, wanted) => {
  const paths = [
    "notes.txt",
    "a.html",
    "a.ts",
    ".git/config",
    "1/_images/a.png",
    "_static/custom.css",
  ];
  const mine = Object.fromEntries(paths.map((path) => [path, "<article><p>mine"]));
  const run = (out: string) => kerndoc([command, scratch(lampHeaders), "--out", out]);
  const out = scratch({ ...mine, [list]: listOf(["notes.txt", "a.ts", ".git/config"]) });
  expect(run(out).stderr).toMatch(/notes.txt: warning: .* so it stays/);
  expect(contentsOf(out)).toMatchObject(mine);

  const other = scratch({ ...mine, [list]: listOf(paths) });
  expect(run(other).status).toBe(0);
  expect(contentsOf(other)).toMatchObject(mine);

  const taken = scratch({ [wanted]: "mine", [list]: listOf([wanted]) });
  expect(run(taken).status).toBe(2);
  expect(contentsOf(taken)[wanted]).toBe("mine");
});

test("a list that was changed since the last build is a stranger's", () => {
  const [tree, out, cache] = [treeOf(1), scratch(), scratch()];
  build([`1=${tree}`], out, cache);
  const list = contentsOf(out)[".kerndoc-site"] + listOf(["2/index.html"]);
  writeFiles(out, { "2/index.html": "mine", ".kerndoc-site": list });
  const env = { XDG_CACHE_HOME: cache };
  expect(kerndoc(["build", `2=${tree}`, "--out", out], { env }).status).toBe(2);
  expect(contentsOf(out)["2/index.html"]).toBe("mine");
});

test.each([
  ["site", "site"],
  ["site/html", "site"],
  ["out", "out/.kerndoc-site"],
  ["out", "out/.kerndoc-lock"],
  ["out", "out/_static"],
  [".git/site", "unused"],
])("--out %s is refused, with a link at %s", (out, link) => {
  const [cwd, elsewhere] = [scratch(), scratch()];
  mkdirSync(join(cwd, "out"));
  symlinkSync(elsewhere, join(cwd, link));
  expect(kerndoc(["build", `1=${treeOf(1)}`, "--out", out], { cwd }).status).toBe(2);
  expect(readdirSync(elsewhere)).toEqual([]);
  expect(lstatSync(join(cwd, link)).isSymbolicLink()).toBe(true);
});

test.each([
  ["a site", "build sources/1.0 sources/2.0 sources/3.0"],
  ["a site in a bare layout", "build sources/2.0 sources/3.0 --config bare.json"],
  ["a review", "build sources/3.0 --review --patch picture.diff --config bare.json"],
  ["typings", "types sources/3.0"],
])("every file of %s is known without a cache, wherever it is copied", (_, command) => {
  const cwd = scratch({
    "bare.json": JSON.stringify({ site: { templates: "bare", css: "a.css", logo: "a.png" } }),
    "bare/page.html": "<!-- slot: article -->",
    "bare/landing.html": "<!-- slot: article -->",
    "a.css": "p {}",
    "a.png": "a picture",
    "picture.diff": `--- /dev/null
+++ b/Documentation/new.rst
@@ -0,0 +1,2 @@
+.. image:: userspace-api/lantern/controller.svg
+.. note:: :download:\`index.rst\`
`,
  });
  cpSync("sources", join(cwd, "sources"), { recursive: true });
  const args = command.split(" ");
  expect(kerndoc([...args, "--out", "first"], { cwd }).status).toBe(0);
  cpSync(join(cwd, "first"), join(cwd, "copy"), { recursive: true });
  const tree = `other=${scratch(lampHeaders)}`;
  for (const out of ["copy", "clean"]) {
    const run = kerndoc([args[0] ?? "", tree, "--out", out, "--no-cache"], { cwd });
    expect(run).toMatchObject({ status: 0, stderr: "" });
  }
  expect(contentsOf(join(cwd, "copy"))).toEqual(contentsOf(join(cwd, "clean")));
});
