import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bin, kerndoc, scratch } from "../support/cli.js";
import { need } from "../support/need.js";
import { device } from "../support/prerequisites.js";

const commands = [...kerndocHelp().matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);

function kerndocHelp() {
  return spawnSync(process.execPath, [bin, "--help"], { encoding: "utf8" }).stdout;
}

test.each(commands)("%s --help has an example", (command) => {
  const { status, stdout } = kerndoc([command, "--help"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(new RegExp(`Examples?:\\n  kerndoc ${command}`));
});

test.each([
  [["model", "missing"], /missing: no such file or folder/],
  [["model", "empty"], /empty: this source/],
  [["model", "broken.xml"], /broken.xml:\d+: /],
  [["model"], /name a SOURCE/],
  [["needs", "main.c", "tree"], /name a SOURCE after --in/],
  [["model", "tree", "--arch", "vax"], /no architecture "vax"; choose from x86_64/],
  [["model", "tree", "--arch", "all"], /only "diff"/],
  [["model", "tree", "--jobs", "0"], /whole number from 1/],
  [["model", "tree", "--onyl", "media"], /unknown option '--onyl'/],
  [["model", "tree", "--only", "nothing"], /--only nothing: tree has no documents there/],
  [["build", "tree"], /--out DIR/],
  [["build", "tree", "tree", "--out", "out"], /two releases are called "tree"/],
  [["build", "tree", "--out", "broken.xml"], /broken.xml: cannot write here/],
  [["biuld"], /unknown command 'biuld'/],
])("%j gets one message and exit 2", (args, message) => {
  const cwd = scratch({
    "empty/.keep": "",
    "broken.xml": "<refentry>\n<para>\n</refentry>\n",
    "tree/Documentation/index.rst": "Top\n===\n",
  });
  const { status, stdout, stderr } = kerndoc([...args, "--quiet"], { cwd });
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test("a warning fails a command only under --strict, unless it is silenced", () => {
  const cwd = scratch({
    "tree/Documentation/index.rst": "Top\n===\n\n:ref:`nowhere`\n",
    "quiet.json": JSON.stringify({ sources: ["tree"], silence: ["unresolved-reference"] }),
  });
  const status = (...args: string[]) => kerndoc(["build", "--out", "out", ...args], { cwd }).status;
  expect(status("tree")).toBe(0);
  expect(status("tree", "--strict")).toBe(1);
  expect(status("--config", "quiet.json", "--strict")).toBe(0);
});

test("one bad document does not stop the others", () => {
  const tree = scratch({
    "Documentation/index.rst": "Top\n===\n",
    "Documentation/DocBook/bad.tmpl": "<book><chapter></book>",
  });
  const { status, stdout, stderr } = kerndoc(["build", tree, "--out", scratch()]);
  expect(status).toBe(0);
  expect(stderr).toMatch(/bad.tmpl:1: error: /);
  expect(stdout).toMatch(/with 1 error/);
});

test("text from a source cannot drive the terminal", () => {
  const tree = scratch({ "Documentation/index.rst": "Top\n===\n\n:ref:`a\u001b[2Jb`\n" });
  const { stdout } = kerndoc(["check", tree]);
  expect(stdout).toContain("unresolved-reference");
  expect(stdout).not.toContain("\u001b");
});

/** Runs a command with much output, as `"$@"` of a script. */
function shell(script: string) {
  const header = Array.from({ length: 2000 }, (_, n) => `#define NAME${n} ${n}\n`).join("");
  const file = join(scratch({ "many.h": header }), "many.h");
  const command = [process.execPath, bin, "model", file];
  return spawnSync("bash", ["-o", "pipefail", "-c", script, "-", ...command], { encoding: "utf8" });
}

test("a closed pipe ends quietly", () => {
  expect(shell('"$@" | head -c 1')).toMatchObject({ status: 0, stdout: "{", stderr: "" });
});

test("a full disk ends with one line", () => {
  need(device("/dev/full"));
  expect(shell('"$@" > /dev/full')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^kerndoc: cannot write the output: .*no space.*\n$/),
  });
});
