import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { kernel } from "../support/check.js";
import { kerndoc, scratch, writeFiles } from "../support/cli.js";

const comment = (name: string) => `/**\n * ${name}() - does it\n */\nvoid ${name}(void);\n`;
const ioctl = (name: string) => `${name}\n==========\n\n\`\`int ioctl(int fd, ${name})\`\`\n`;

const tree = {
  ...kernel,
  "Documentation/pumps/run.rst": `${ioctl("PUMP_RUN")}\n.. kernel-doc:: drivers/pump.c\n`,
  "Documentation/taps/open.rst": ioctl("TAP_OPEN"),
  "drivers/pump.c": comment("prime"),
  "drivers/tap.c": comment("drip"),
};

const man = (cwd: string, args: string[], env = {}) =>
  kerndoc(["man", ...args, "--out", "out"], { cwd, env: { SOURCE_DATE_EPOCH: "", ...env } });
const read = (cwd: string, path: string) => readFileSync(join(cwd, "out", path), "utf8");
const pages = (cwd: string) =>
  readdirSync(join(cwd, "out"), { recursive: true, encoding: "utf8" })
    .filter((path) => /\.\d$/.test(path))
    .sort();

test.each([
  [["."], ["man2/PUMP_RUN.2", "man2/TAP_OPEN.2", "man9/drip.9", "man9/prime.9"]],
  [
    [".", "--only", "pumps"],
    ["man2/PUMP_RUN.2", "man9/prime.9"],
  ],
  [
    ["drivers", "drivers/tap.c"],
    ["man9/drip.9", "man9/prime.9"],
  ],
  [
    ["Documentation/taps/open.rst", "drivers/tap.c"],
    ["man2/TAP_OPEN.2", "man9/drip.9"],
  ],
])("man %j writes the pages of that part of a tree", (args, expected) => {
  const cwd = scratch(tree);
  expect(man(cwd, [...args, "--strict"]).status).toBe(0);
  expect(pages(cwd)).toEqual(expected);
});

test("a page has a date only if SOURCE_DATE_EPOCH gives one", () => {
  const cwd = scratch({
    "tap.h": comment("drip"),
    "kerndoc.config.json": '{"site":{"title":"Taps"}}',
  });
  man(cwd, ["tap.h"]);
  expect(read(cwd, "man9/drip.9")).toContain('.TH drip 9 "" Taps ');
  man(cwd, ["tap.h"], { SOURCE_DATE_EPOCH: "86400" });
  expect(read(cwd, "man9/drip.9")).toContain('.TH drip 9 "1970-01-02" Taps ');
  expect(man(cwd, ["tap.h"], { SOURCE_DATE_EPOCH: "soon" }).status).toBe(2);
});

test("the page of a comment that has gone is deleted, and a page of the user's never is", () => {
  const cwd = scratch({ "tap.h": comment("drip"), "out/man9/mine.9": ".TH mine 9\n" });
  const env = { XDG_CACHE_HOME: scratch() };
  man(cwd, ["tap.h"], env);
  writeFiles(cwd, {
    "tap.h": comment("pour"),
    "out/.kerndoc-man": '"man9/drip.9"\n"man9/mine.9"\n',
  });
  expect(man(cwd, ["tap.h"], env).stderr).toContain("[output-kept]");
  expect(pages(cwd)).toEqual(["man9/mine.9", "man9/pour.9"]);

  writeFiles(cwd, { "tap.h": comment("mine") });
  const { status, stderr } = man(cwd, ["tap.h"], env);
  expect([status, stderr]).toEqual([2, expect.stringContaining("will not overwrite")]);
  expect(read(cwd, "man9/mine.9")).toBe(".TH mine 9\n");
});

test("a run that finds nothing fails, and keeps the pages of the last", () => {
  const cwd = scratch({ "tap.h": comment("drip"), "plain.c": "int plain;\n" });
  man(cwd, ["tap.h"]);
  const { status, stderr } = man(cwd, ["plain.c"]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("found no kernel-doc comment")]);
  expect(pages(cwd)).toEqual(["man9/drip.9"]);
});

test("two pages of one name fail --strict, and both are written", () => {
  const cwd = scratch({ "a.c": comment("drip"), "b.c": comment("drip") });
  expect(man(cwd, ["a.c", "b.c", "--strict"]).status).toBe(1);
  expect(pages(cwd)).toEqual(["man9/drip.9", "man9/drip.b.9"]);
});

test("a patch is laid over the tree", () => {
  const patch =
    "--- a/drivers/tap.c\n+++ b/drivers/tap.c\n@@ -1,3 +1,3 @@\n /**\n- * drip() - does it\n+ * drip() - leaks\n  */\n";
  const cwd = scratch({ ...tree, "leak.patch": patch });
  man(cwd, ["drivers", "--patch", "leak.patch"]);
  expect(read(cwd, "man9/drip.9")).toContain("drip \\- leaks\n");
});

test.each([[["drivers", "--only", "pumps"]], [[".", "--arch", "arm64"]]])(
  "man %j is refused",
  (args) => {
    expect(man(scratch(tree), args).status).toBe(2);
  },
);

test.each([
  ["a tree", tree],
  ["a folder of C files", {}],
])("the comments of %s may use aliases, in man and in show", (_, files) => {
  const aliases = { directives: { "hint-box": "note" }, roles: { kconfig: "literal" } };
  const cwd = scratch({
    ...files,
    "kerndoc.config.json": JSON.stringify({ aliases }),
    "lib/tap.c": comment("seep").replace(
      " */",
      " *\n * Needs :kconfig:`TAP`.\n *\n * .. hint-box:: Slowly.\n */",
    ),
  });
  man(cwd, ["lib"]);
  expect(read(cwd, "man9/seep.9")).toMatch(/Needs \\fBTAP\\fR\..*Note.*Slowly/s);
  const source = files === tree ? "." : "lib/tap.c";
  expect(kerndoc(["show", "seep", source], { cwd }).stdout).toMatch(/Needs `?TAP.*Note.*Slowly/s);
});

test("a named file that can give no page is reported", () => {
  const cwd = scratch({
    ...tree,
    "drivers/b.cpp": comment("gush"),
    "drivers/b.rst": ioctl("B_GO"),
  });
  const named = ["drivers/tap.c", "drivers/b.cpp", "drivers/b.rst", "Documentation/taps/open.rst"];
  const { status, stderr } = man(cwd, [...named, "--strict"]);
  expect(status).toBe(1);
  expect(stderr.match(/^\S+(?=:.*\[missing-man-page\])/gm)).toEqual([
    "drivers/b.cpp",
    "drivers/b.rst",
  ]);
  expect(man(cwd, ["drivers", "--strict"]).status).toBe(0);
});

test("without headers, names that may be ioctls are reported", () => {
  const cwd = scratch({
    ...tree,
    "Documentation/taps/shut.rst": "4.1 TAP_SHUT\n============\n\nThis ioctl shuts it.\n",
  });
  expect(man(cwd, ["."]).stderr).toMatch(/shut.rst:1: warning: no page for TAP_SHUT: only headers/);
});
