import { join } from "node:path";
import { expect, test } from "vitest";
import { treeOf } from "../diff/releases.js";
import { kerndoc, scratch, writeFiles } from "../support/cli.js";

const patch = `--- a/include/uapi/linux/demo.h
+++ b/include/uapi/linux/demo.h
@@ -1,2 +1,2 @@
 #include <linux/types.h>
-struct stamp { __u32 id; __u64 time; };
+struct stamp { __u32 id; __u32 flags; __u64 time; };
`;

/** The edit takes padding on x86_64, and moves a field on i386. */
function workspace(files: Record<string, string> = {}) {
  const cwd = scratch({ "flags.patch": patch, ...files });
  writeFiles(join(cwd, "old"), treeOf({ "demo.h": "struct stamp { __u32 id; __u64 time; };" }));
  writeFiles(
    join(cwd, "new"),
    treeOf({ "demo.h": "struct stamp { __u32 id; __u32 flags; __u64 time; };" }),
  );
  return (line: string, env = {}) => kerndoc([...line.split(" "), "--quiet"], { cwd, env });
}

test("--fail-on judges the architectures asked for", () => {
  const run = workspace();
  expect(run("diff old new --fail-on source-break").status).toBe(0);
  expect(run("diff old new --arch x86_64,i386").status).toBe(0);
  const { status, stdout } = run("diff old new --arch all --fail-on source-break --format json");
  expect(status).toBe(1);
  const [change, ...others] = JSON.parse(stdout).changes;
  expect(others).toEqual([]);
  expect(change.arches).toHaveLength(9);
  expect(change.details).toContainEqual(
    expect.objectContaining({ rule: "field-moved", arches: ["i386"] }),
  );
});

test("a tree and a patch give what two trees give", () => {
  const run = workspace();
  const patched = JSON.parse(run("diff old --patch flags.patch --format json").stdout);
  expect(patched.changes).toHaveLength(1);
  expect(patched.changes).toEqual(JSON.parse(run("diff old new --format json").stdout).changes);
});

test("the configuration gives the sources and the accepted changes", () => {
  const accepted = ["stamp", "clock"].map((name) => ({ name, reason: "Not released yet." }));
  const run = workspace({
    "kerndoc.config.json": JSON.stringify({ sources: ["old", "new"], accepted: "known.json" }),
    "known.json": JSON.stringify({ schema: 1, accepted }),
  });
  const { status, stdout, stderr } = run("diff --fail-on docs --format markdown");
  expect(status).toBe(0);
  expect(stdout).toContain("## accepted (1)");
  expect(stderr).toContain("known.json: warning: clock is accepted, but has not changed");
  expect(run("diff --strict").status).toBe(1);
});

test("colour is off in a pipe, and NO_COLOR outranks FORCE_COLOR", () => {
  const run = workspace();
  const isPainted = (env: object) =>
    run("diff old new", { NO_COLOR: "", FORCE_COLOR: "", ...env }).stdout.includes("\u001b[");
  expect([{}, { FORCE_COLOR: "1" }, { FORCE_COLOR: "1", NO_COLOR: "1" }].map(isPainted)).toEqual([
    false,
    true,
    false,
  ]);
});

test("history prints text and JSON", () => {
  const run = workspace();
  expect(run("history stamp old new").stdout).toContain("new  changed in new: review, 16 bytes");
  const [{ releases }] = JSON.parse(
    run("history stamp old new --arch i386 --format json").stdout,
  ).symbols;
  expect(releases).toMatchObject([{ size: 12 }, { size: 16, verdict: "abi-break" }]);
});

test.each([
  ["diff old", "two sources"],
  ["diff old new --fail-on break", "Allowed choices"],
  ["diff old new --accepted none.json", "none.json"],
  ["history stomp old new", "near names: stamp"],
])("%s is bad usage", (line, message) => {
  expect(workspace()(line)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("threads that take whole architectures give what threads that share headers do", () => {
  const run = workspace({ "new/include/uapi/linux/odd.h": "struct odd { missing_t value; };" });
  const [shared, ...whole] = [16, 1, 2].map((jobs) =>
    run(`diff old new --arch all --no-cache --format json --jobs ${jobs}`),
  );
  expect(shared?.stderr).toContain("missing_t");
  for (const { stdout, stderr } of whole) {
    expect({ stdout, stderr }).toEqual({ stdout: shared?.stdout, stderr: shared?.stderr });
  }
});

function mixed(files: Record<string, string> = {}) {
  const cwd = scratch(files);
  writeFiles(join(cwd, "old"), treeOf({ "a.h": "#define A 1", "net/b.h": "", "c.h": "" }));
  writeFiles(
    join(cwd, "new"),
    treeOf({ "a.h": "#define A 2", "net/b.h": "#define B 1", "c.h": "" }),
  );
  return (line: string) => kerndoc([...line.split(" "), "--quiet"], { cwd });
}

test.each([
  ["", "1 abi-break, 1 compatible.", 1],
  [" --header linux/net", "Changes in linux/net: 1 compatible.", 0],
  [" --header **/b.h --header linux/a.h", "1 abi-break, 1 compatible.", 1],
  [" --header linux/c.h", "No changes in linux/c.h.", 0],
  [" --at-least review", "Changes at review or worse: 1 abi-break.", 1],
  [
    " --summary",
    "1 compatible.\n\n  linux/a.h      1 abi-break\n  linux/net/b.h  1 compatible\n",
    1,
  ],
])("--fail-on judges what is kept of the report by%j", (flags, totals, status) => {
  expect(mixed()(`diff old new --fail-on review${flags}`)).toMatchObject({
    status,
    stdout: expect.stringContaining(totals),
  });
});

test("JSON has totals, and filters and summaries apply to it", () => {
  const json = (flags: string) => JSON.parse(mixed()(`diff old new --format json ${flags}`).stdout);
  expect(json("--at-least review")).toMatchObject({
    totals: { "abi-break": 1, compatible: 0 },
    filter: { atLeast: "review" },
    changes: [{ name: "A" }],
  });
  expect(json("--summary").headers).toMatchObject([
    { header: "linux/a.h", totals: { "abi-break": 1 } },
    { header: "linux/net/b.h", totals: { compatible: 1 } },
  ]);
});

test.each([
  ["diff old new --header linux/a.h --header a.h", "--header a.h matches no header"],
  ["diff prose prose", "nothing to compare: no header was read"],
  ["diff prose new", "nothing to compare: prose has no headers"],
])("%s has nothing to say, and fails", (line, message) => {
  expect(mixed({ "prose/Documentation/index.rst": "Title\n=====\n" })(line)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test.each([
  ["#define LAMP 2", "#define LAMP BIT(2)"],
  ["#define LAMP 2", "#define LAMP ((u64)4)"],
  ["#define LAMP BIT(1)", "#define LAMP BIT(2)"],
  ["struct LAMP { int a; };", "struct LAMP { u64 a; };"],
])("no gate passes the edit from %s to %s, until it is accepted", (before, after) => {
  const accepted = [{ name: "LAMP", reason: "Checked with a compiler." }];
  const cwd = scratch({ "known.json": JSON.stringify({ schema: 1, accepted }) });
  writeFiles(join(cwd, "old"), treeOf({ "demo.h": before }));
  writeFiles(join(cwd, "new"), treeOf({ "demo.h": after }));
  const run = (flags: string) =>
    kerndoc(`diff old new --fail-on abi-break ${flags}`.split(" "), { cwd });
  expect(run("--at-least abi-break")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("a break may hide in LAMP"),
  });
  expect(run("--header linux/types.h").status).toBe(0);
  expect(run("--accepted known.json").status).toBe(0);
});
