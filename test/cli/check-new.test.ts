import { spawnSync } from "node:child_process";
import {
  chmodSync,
  existsSync,
  readFileSync,
  rmSync,
  symlinkSync,
  unlinkSync,
  utimesSync,
} from "node:fs";
import { expect, test } from "vitest";
import { findings, kernel, undescribed } from "../support/check.js";
import { bin, kerndoc, scratch, writeFiles } from "../support/cli.js";
import { repository } from "../support/repository.js";

const sound = "/**\n * shut() - closes it\n * @force: how hard\n */\nvoid shut(int force);\n";
const broken = sound.replace("int force", "int force, int time");
const tree = {
  ...kernel,
  ".gitignore": "generated\n",
  "Documentation/index.rst": "Top\n===\n\n:ref:`care` and :ref:`astray`\n",
  "Documentation/care.rst": ":orphan:\n\n.. _care:\n\nCare\n====\n",
  "Documentation/notes.txt": "",
  "drivers/Kconfig": "See Documentation/notes.txt\n",
  "drivers/tap.c": undescribed + sound,
};

test("--new leaves out old findings, wherever they move, and files that git ignores", () => {
  const { folder } = repository(tree);
  expect(findings(["--new"], folder)).toEqual([]);
  writeFiles(folder, {
    "drivers/tap.c": `\n${undescribed}${broken}`,
    "drivers/untracked.c": undescribed,
    "generated/copy.h": undescribed,
  });
  const inTap = "drivers/tap.c:7 undescribed-parameter";
  expect(findings(["--new"], folder)).toEqual([
    inTap,
    "drivers/untracked.c:2 undescribed-parameter",
  ]);
  expect(findings(["--new", "--comments", "drivers/tap.c"], folder)).toEqual([inTap]);
});

test("--new reports the untouched files that a branch breaks", () => {
  const { folder, commit } = repository(tree);
  writeFiles(folder, { "Documentation/care.rst": ":orphan:\n\nCare\n====\n" });
  rmSync(`${folder}/Documentation/notes.txt`);
  commit("v2");
  expect(findings(["--new"], folder)).toEqual([]);
  const expected = [
    "Documentation/index.rst:4 unresolved-reference",
    "drivers/Kconfig:1 dead-documentation-path",
  ];
  expect(findings(["--new", "--base", "v1"], folder)).toEqual(expected);
  expect(findings(["--new", ".#v2", "--base", "v1"], folder)).toEqual(
    expected.map((one) => `v2:${one}`),
  );
});

test("--new finds the base of a tree or of a module that is in a folder of its repository", () => {
  const below = Object.entries(tree).map(([path, text]) => [`linux/${path}`, text]);
  const { folder } = repository({ ...Object.fromEntries(below), "mod/tap.c": undescribed + sound });
  for (const file of ["linux/drivers/tap.c", "mod/tap.c"]) {
    writeFiles(folder, { [file]: undescribed + broken });
    for (const path of [file, file.split("/")[0]]) {
      expect(findings(["--new", path], folder)).toEqual([`${file}:6 undescribed-parameter`]);
    }
  }
});

test("a patch is checked in a file that no page shows", () => {
  const cwd = scratch({
    ...tree,
    "time.diff":
      "--- a/drivers/tap.c\n+++ b/drivers/tap.c\n@@ -8,2 +8,2 @@\n  */\n" +
      "-void shut(int force);\n+void shut(int force, int time);\n",
  });
  const added = "drivers/tap.c:6 undescribed-parameter";
  expect(findings([".", "--patch", "time.diff", "--new"], cwd)).toEqual([added]);
  expect(findings([".", "--patch", "time.diff"], cwd)).toContain(added);
  const review = ["build", ".", "--patch", "time.diff", "--review", "--out", "out"];
  expect(kerndoc(review, { cwd }).stdout).toContain("adds 1 warning");
});

test("--new is refused where there is nothing to compare with", () => {
  expect(kerndoc(["check", "--new", "."], { cwd: scratch(tree) }).status).toBe(2);
  const { folder: cwd } = repository(tree);
  expect(kerndoc(["check", "--new", "--base", "v9"], { cwd }).stderr).toContain("no such branch");
});

/** The manual's shell script that follows these words. */
function scriptAfter(words: string): string {
  return readFileSync("docs/check.md", "utf8")
    .split(words)[1]
    .split(/```(?:sh\n)?/)[1];
}

/** Runs a script where `kerndoc` is a command. */
function shell(script: string, cwd: string) {
  const tools = scratch({ kerndoc: `#!/bin/sh\nexec "${process.execPath}" "${bin}" "$@"\n` });
  chmodSync(`${tools}/kerndoc`, 0o755);
  const env = {
    ...process.env,
    PATH: `${tools}:${process.env.PATH}`,
    XDG_CACHE_HOME: `${tools}/cache`,
  };
  return spawnSync("sh", ["-c", script], { cwd, env, encoding: "utf8" });
}

test("the manual's hook refuses a commit for what is staged, and for nothing else", () => {
  const { folder, git } = repository(tree);
  writeFiles(folder, { ".git/hooks/pre-commit": scriptAfter("`.git/hooks/pre-commit`") });
  chmodSync(`${folder}/.git/hooks/pre-commit`, 0o755);
  const commit = "git -c user.name=A -c user.email=a@example.org commit -m change";
  writeFiles(folder, { "drivers/new.c": sound, "drivers/tap.c": undescribed + broken });
  git("add", "drivers/new.c");
  expect(shell(commit, folder).status).toBe(0);
  expect(shell(`${commit} -a`, folder)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("drivers/tap.c:6: warning: parameter time"),
  });
});

test("the manual's CI step fails a branch for what it adds", () => {
  const { folder, git, commit } = repository(tree);
  git("update-ref", "refs/remotes/origin/master", "HEAD");
  const step = scriptAfter("This CI step");
  expect(shell(step, folder).status).toBe(0);
  writeFiles(folder, { "drivers/tap.c": undescribed + broken });
  commit("v2");
  expect(shell(step, folder).status).toBe(1);
  const { results } = JSON.parse(readFileSync(`${folder}/kerndoc.sarif`, "utf8")).runs[0];
  expect(results).toMatchObject([{ message: { text: expect.stringContaining("parameter time") } }]);
});

test("--new keeps nothing of an earlier edit that no longer holds", () => {
  const { folder } = repository(tree);
  const care = (text: string) => writeFiles(folder, { "Documentation/care.rst": text });
  care(":orphan:\n\nCare\n====\n");
  expect(findings(["--new"], folder)).toEqual(["Documentation/index.rst:4 unresolved-reference"]);
  care(`${tree["Documentation/care.rst"]}\nWith oil.\n`);
  writeFiles(folder, { "Documentation/lost.rst": "Lost\n====\n" });
  expect(findings(["--new"], folder)).toEqual(["Documentation/lost.rst:1 page-not-in-toctree"]);
  rmSync(`${folder}/Documentation/lost.rst`);
  expect(findings(["--new"], folder)).toEqual([]);
});

test("--new sees that a link to a folder has gone", () => {
  const { folder, commit } = repository({ ...tree, "notes/a.txt": "" });
  symlinkSync("../notes", `${folder}/Documentation/old`);
  writeFiles(folder, { "drivers/Kconfig": "See Documentation/old/a.txt\n" });
  commit("v2");
  unlinkSync(`${folder}/Documentation/old`);
  expect(findings(["--new"], folder)).toEqual(["drivers/Kconfig:1 dead-documentation-path"]);
});

test("--new compares two refs from any folder of the repository", () => {
  const { folder, commit } = repository(tree);
  writeFiles(folder, { "drivers/tap.c": undescribed + broken });
  commit("v2");
  expect(findings(["--new", ".#v2", "--base", "v1"], `${folder}/Documentation`)).toEqual([
    "v2:drivers/tap.c:6 undescribed-parameter",
  ]);
});

test("--new runs none of the repository's filters", () => {
  const { folder, git } = repository({ ...tree, ".gitattributes": "* filter=x\n" });
  const marker = `${scratch()}/ran`;
  git("config", "filter.x.clean", `touch ${marker}; cat`);
  git("config", "filter.x.required", "true");
  // Git trusts the times of no file that is newer than its index, and reads such a file again.
  utimesSync(`${folder}/.git/index`, 1, 1);
  writeFiles(folder, { "drivers/tap.c": undescribed + broken });
  expect(findings(["--new"], folder)).toEqual(["drivers/tap.c:6 undescribed-parameter"]);
  expect(existsSync(marker)).toBe(false);
  git("diff-index", "HEAD");
  expect(existsSync(marker)).toBe(true);
});
