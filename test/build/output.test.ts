import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { bin, kerndoc, scratch, writeFiles } from "../support/cli.js";
import { build, contentsOf } from "../support/site.js";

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
  const tree = treeOf(1, "word ".repeat(100_000));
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
