import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { adviceRules, isAdvice } from "../../src/diff/advice/rules.js";
import { kerndoc, scratch, writeFiles } from "../support/cli.js";
import { goldenTests } from "../support/golden.js";
import { repository } from "../support/repository.js";
import { type Files, side, treeOf } from "./releases.js";

function workspace(before: Files, after: Files, files: Files = {}) {
  const cwd = scratch(files);
  writeFiles(join(cwd, "old"), treeOf(before));
  writeFiles(join(cwd, "new"), treeOf(after));
  return { cwd, run: (line: string) => kerndoc([...line.split(" "), "--quiet"], { cwd }) };
}

describe("every rule of advice runs on every fixture", () => {
  goldenTests(new URL("advice", import.meta.url), (_, files) => {
    const { run } = workspace(side(files, "old/"), side(files, "new/"));
    return run("diff old new --advice --at-least review").stdout;
  });
});

const golden = (name: string) =>
  readFileSync(new URL(`advice/${name}.txt.out`, import.meta.url), "utf8");

test.each(adviceRules)("$name fires on its fixture, and not on a well-made one", ({ name }) => {
  expect(golden(name)).toContain(`[${name}]`);
  expect(golden("well-made")).not.toContain(`[${name}]`);
});

const stamp = "struct stamp { __u64 time; __u32 id; };";
const patch = `--- /dev/null
+++ b/include/uapi/linux/stamp.h
@@ -0,0 +1,2 @@
+#include <linux/types.h>
+${stamp}
`;

function withStamp(files: Files = {}) {
  const base = { "demo.h": "#define DEMO 1", "index.rst": "Demo\n====\n" };
  return workspace(base, { ...base, "stamp.h": stamp }, { "stamp.patch": patch, ...files });
}

function adviceIn({ stdout }: { stdout: string }) {
  const { changes } = JSON.parse(stdout) as { changes: { details: { rule: string }[] }[] };
  return changes.flatMap(({ details }) => details.filter(isAdvice).map(({ rule }) => rule));
}

test("advice is on for a patch and off for two releases, unless a flag says otherwise", () => {
  const { run } = withStamp();
  const status = (line: string) => run(`diff ${line} --fail-on review`).status;
  expect(status("old --patch stamp.patch")).toBe(1);
  expect(status("old --patch stamp.patch --no-advice")).toBe(0);
  expect(status("old new")).toBe(0);
  expect(status("old new --advice")).toBe(1);
});

test.each(["i386", "s390x", "all"])("32-bit programs are compared under --arch %s", (arch) => {
  const result = withStamp().run(`diff old --patch stamp.patch --arch ${arch} --format json`);
  expect(adviceIn(result).filter((rule) => rule === "compat-layout")).toHaveLength(1);
});

test("a header of one architecture is not mistaken for its namesake in another", () => {
  const { cwd, run } = withStamp();
  const header = (text: string) => `#include <linux/types.h>\n${text}\n`;
  writeFiles(join(cwd, "new"), {
    "arch/x86/include/uapi/asm/regs.h": header("struct regs { __u64 pc; __u32 flags; };"),
    "arch/s390/include/uapi/asm/regs.h": header("struct regs { __u64 pc; };"),
  });
  const result = run("diff old new --advice --arch s390x --header asm --format json");
  expect(adviceIn(result)).toEqual([]);
  expect(result.stdout).toMatch(/The advice is incomplete for 1 definition.*: regs\./);
});

test("a saved model gets the advice that one architecture allows, and says what it lacks", () => {
  const { cwd, run } = withStamp();
  writeFileSync(join(cwd, "new.json"), run("model new").stdout);
  const result = run("diff old new.json --advice --format json");
  expect(adviceIn(result)).toEqual(["implicit-padding"]);
  expect(result.stdout).toContain("The advice is incomplete");
});

test("advice can be accepted, and its entry is not stale where no advice is given", () => {
  const file = (...rules: string[]) =>
    JSON.stringify({
      schema: 1,
      accepted: rules.map((rule) => ({ name: "stamp", rule, reason: "Firmware defines it." })),
    });
  const { run } = withStamp({
    "one.json": file("compat-layout"),
    "both.json": file("compat-layout", "implicit-padding"),
  });
  const status = (flags: string) => run(`diff old new --fail-on review --strict ${flags}`).status;
  expect(status("--advice --accepted one.json")).toBe(1);
  expect(status("--advice --accepted both.json")).toBe(0);
  expect(status("--accepted both.json")).toBe(0);
});

test("Markdown explains the advice, and the review of a patch shows it", () => {
  const { cwd, run } = withStamp();
  const markdown = run("diff old --patch stamp.patch --format markdown").stdout;
  expect(markdown).toContain("can leak kernel memory");
  run("build old --patch stamp.patch --review --out review");
  expect(readFileSync(join(cwd, "review/index.html"), "utf8")).toContain("implicit padding");
});

test("the work tree gets advice", () => {
  const { folder } = repository(treeOf({ "demo.h": "" }));
  writeFiles(folder, treeOf({ "demo.h": stamp }));
  const result = kerndoc(["diff", "--format", "json"], { cwd: folder });
  expect(adviceIn(result)).toEqual(["implicit-padding", "compat-layout"]);
});
