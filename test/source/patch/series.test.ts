import { join } from "node:path";
import { expect, test } from "vitest";
import { openRelease } from "../../../src/source/release.js";
import { kerndoc, scratch, writeFiles } from "../../support/cli.js";
import { repository } from "../../support/repository.js";

// Each patch replaces one line, so the file that results shows which of them applied.
const header = "include/uapi/linux/valve.h";
const edit = (from: string, to: string, file = header) =>
  `diff --git a/${file} b/${file}\n--- a/${file}\n+++ b/${file}\n@@ -1 +1 @@\n-${from}\n+${to}\n`;
const mail = (subject: string, body: string, headers = "From: Ann <ann@example.org>\n") =>
  `From list@z Thu Jan  1 00:00:00 1970\n${headers}Subject: ${subject}\n\n${body}\n`;
const [a1, a2, b1, b2] = [edit("a", "a1"), edit("a", "a2"), edit("b", "b1"), edit("b", "b2")];
const then = edit("a1", "a11");

async function apply(files: Record<string, string>, named = Object.keys(files)) {
  const folder = scratch(files);
  const patch = named.map((name) => join(folder, name));
  const release = await openRelease(scratch({ [header]: "a\nb\n" }), {}, patch);
  return {
    result: release.source.text(header)?.trim().replace("\n", " "),
    unread: release.unread.map(({ reason }) => reason),
    warnings: release.diagnostics.filter((one) => one.severity !== "info").map(({ code }) => code),
  };
}

test.each([
  ["a mail that came twice", [mail("[PATCH 1/1] x", a1), mail("[PATCH 1/1] x", a1)], "a1 b"],
  ["a patch sent again", [mail("[PATCH] x", a1), mail("[PATCH RESEND] x", a2)], "a2 b"],
  ["two commits of one title", [mail("[PATCH] fix", a1), mail("[PATCH] fix", b1)], "a1 b1"],
  ["a later version first", [mail("[PATCH v3] x", b1), mail("[PATCHv2] x", a1)], "a b1"],
  ["a reworded title", [mail("[PATCH] x", a1), mail("[PATCH v2] y", b1)], "a b1"],
  [
    "another author's patch",
    [mail("[PATCH] x", a1), mail("[PATCH v2] y", b1, "From: bo@example.org\n")],
    "a1 b1",
  ],
  [
    "a version with fewer patches",
    [mail("[PATCH 1/2] x", a1), mail("[PATCH 2/2] y", b1), mail("[PATCH v2 1/1] z", a2)],
    "a2 b",
  ],
  [
    "one part sent again",
    [mail("[PATCH 1/2] x", a1), mail("[PATCH 2/2] y", b1), mail("[PATCH v2 2/2] y", b2)],
    "a1 b2",
  ],
  [
    "one part sent again without its number",
    [mail("[PATCH 1/2] x", a1), mail("[PATCH 2/2] y", b1), mail("[PATCH v2] x", a2)],
    "a2 b1",
  ],
  [
    "nested brackets",
    [mail("[list] [PATCH [net] 2/2] y", then), mail("[list] [PATCH [net] 1/2] x", a1)],
    "a11 b",
  ],
  [
    "an encoded subject",
    [mail("=?UTF-8?q?=5BPATCH_2/2=5D_=C3=A9?=", then), mail("[PATCH 1/2] x", a1)],
    "a11 b",
  ],
  [
    "no-break spaces and colours",
    [mail("[PATCH 2/2] y", then), mail("[PATCH 1/2] x", a1)].map(
      (one) => `\x1b[33m${one.replaceAll(" ", "\u00a0")}\x1b[m`,
    ),
    "a11 b",
  ],
  ["the names of stable kernels", [mail("[PATCH 5.0/5.4 v6.1] x", a1)], "a1 b"],
  ["scissors", [mail("Re: [PATCH 1/9] x", `${b1}\nBetter:\n-- >8 --\nWhy.\n---\n${a1}`)], "a1 b"],
  [
    "a new version under scissors",
    [mail("[PATCH] x", a1), mail("Re: [PATCH] x", `---8<---\nSubject: [PATCH v2] x\n\n${a2}`)],
    "a2 b",
  ],
  ["a hunk in the message", [mail("[PATCH] x", `Was:\n@@ -1 +1 @@\n-b\n+c\n---\n${a1}`)], "a1 b"],
  [
    "a diff in the message",
    [mail("[PATCH] x", `Not this:\n${b1}\n---\n x | 2 +-\n 1 file changed\n\n${a1}`)],
    "a1 b",
  ],
])("a mailbox with %s", async (_, mails, result) => {
  expect(await apply({ mbox: mails.join("") })).toEqual({ result, unread: [], warnings: [] });
});

test.each([
  [[mail("[PATCH 1/3] x", a1), mail("[PATCH 3/3] y", b1)], "patch 2/3 is missing"],
  [[mail("[PATCH 1/2] x", a1), mail("[PATCH 2/2] y", "Cut short.")], "patch 2/2 is missing"],
  [[mail("[PATCH] x", a1), mail("[PATCH] y", "Cut short.")], '"[PATCH] y" holds no diff'],
  [
    ["1/2] x", "2/2] y", "v2 0/2] all", "v2 1/2] x"].map((tags) => mail(`[PATCH ${tags}`, a1)),
    "patch 2/2 is missing",
  ],
  [[a1 + edit("a", "b", "arch/arm/include/uapi/asm/valve.h")], "is not in this source"],
])("what a series lacks is a warning, and is unread: %#", async (mails, reason) => {
  const { unread, warnings } = await apply({ mbox: mails.join("") });
  expect(unread).toEqual([expect.stringContaining(reason)]);
  expect(warnings).toHaveLength(1);
});

test.each<[string, Record<string, string>, string[], string]>([
  ["several files", { z: a1, a: then }, ["z", "a"], "a11 b"],
  [
    "a series in two files",
    { p: mail("[PATCH 1/2] x", a1), q: mail("[PATCH 2/2] y", then) },
    ["q", "p"],
    "a11 b",
  ],
  ["two series", { p: mail("[PATCH] x", a1), q: mail("[PATCH v4] y", b1) }, ["p", "q"], "a1 b1"],
  [
    "a folder",
    { "d/10.diff": then, "d/9.diff": a1, "d/0": mail("[PATCH 0/0] all", "") },
    ["d"],
    "a11 b",
  ],
  [
    "a folder of two versions",
    { "d/0001-x": mail("[PATCH] x", a1), "d/v2-0001-y": mail("[PATCH v2] y", b1) },
    ["d"],
    "a b1",
  ],
  ["quilt's folder", { "d/series": "# why\nz -p1\na\n", "d/z": a1, "d/a": then }, ["d"], "a11 b"],
])("%s", async (_, files, named, result) => {
  expect(await apply(files, named)).toEqual({ result, unread: [], warnings: [] });
});

test.each<[Record<string, string>, string[], string]>([
  [{ p: a1, q: "Not found." }, ["p", "q"], "q: this file holds no unified diff"],
  [{ "d/.keep": "" }, ["d"], "holds no patches"],
  [{ "d/series": "gone\n" }, ["d"], "series:1: gone is not in this folder"],
  [{ p: mail("Re: x", a1) }, ["p"], "since it is in a reply"],
])("%j is refused", async (files, named, cause) => {
  await expect(apply(files, named)).rejects.toThrow(cause);
});

test.each([[[]], [["--reverse"]]])("git log -p %j applies oldest first", async (order) => {
  const { folder, git, commit } = repository({ [header]: "a\nb\n" });
  for (const step of ["a1", "a2"]) {
    writeFiles(folder, { [header]: `${step}\nb\n` });
    commit(step);
  }
  expect((await apply({ log: git("log", "-p", ...order, "v1..") })).result).toBe("a2 b");
});

test("patches come from repeated flags, or from the configuration for its own sources", () => {
  const cwd = scratch({
    [`tree/${header}`]: "#define A 1\n",
    one: edit("#define A 1", "#define A 2"),
    two: edit("#define A 2", "#define A 3"),
    "kerndoc.config.json": JSON.stringify({ sources: "tree", patch: ["one", "two"] }),
  });
  const value = (...args: string[]) =>
    Number(JSON.parse(kerndoc(["model", ...args], { cwd }).stdout).constants[0].value);
  expect([value("tree", "--patch", "one", "--patch", "two"), value(), value("tree")]).toEqual([
    3, 3, 1,
  ]);
});
