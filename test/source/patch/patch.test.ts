import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { parseDiffs } from "../../../src/source/patch/diff.js";
import { openRelease, reopenSource } from "../../../src/source/release.js";
import { filesBelow } from "../../../src/source/source.js";
import { scratch } from "../../support/cli.js";

const page = "Documentation/a.rst";
const tree = { [page]: "one\n\ntwo\nthree\nfour\n", "Documentation/b.rst": "b\n" };
const patched = "one\n\n2\nthree\nfour\n";
const header = (path = page) => `diff --git a/${path} b/${path}\n--- a/${path}\n+++ b/${path}\n`;
const hunk = "@@ -1,4 +1,4 @@\n one\n \n-two\n+2\n three\n";
const diff = header() + hunk;
const ofFolders = diff.replace("--git", "-ru");
const mail = (subject: string, body: string, headers = "") =>
  `From 0123abc Mon Sep 17 00:00:00 2001\nFrom: A <a@example.org>\nSubject: ${subject}\n${headers}\n${body}\n`;

async function apply(
  patch: string | Uint8Array,
  files: Record<string, string> = tree,
  opened = "",
) {
  const release = await openRelease(
    join(scratch(files), opened),
    {},
    join(scratch({ "x.patch": patch }), "x.patch"),
  );
  const source = reopenSource(structuredClone(release.recipe));
  return {
    ...release,
    files: Object.fromEntries(filesBelow(source, "").map((file) => [file, source.text(file)])),
    codes: release.diagnostics.map(({ code }) => code),
  };
}

const base64 = (text: string) => Buffer.from(text).toString("base64").replace(/.{60}/g, "$&\n");

test.each([
  ["git diff", diff],
  ["diff -u", `--- ${page}.orig\t2020-01-01 10:00:00\n+++ ${page}\t2020-01-02 10:00:00\n${hunk}`],
  ["diff -ru", `--- linux.orig/${page}\n+++ linux/${page}\n${hunk}`],
  ["an offset", diff.replace("-1,4 +1,4", "-40,4 +40,4")],
  ["no context", `${header()}@@ -3 +3 @@\n-two\n+2\n`],
  ["no final newline", diff.trimEnd()],
  ["trailing spaces stripped", diff.replace("\n \n", "\n\n")],
  ["no-break spaces", diff.replaceAll(" ", "\u00a0")],
  ["UTF-16 with CRLF", Buffer.from(`\ufeff${diff.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["colours", diff.replace(/^[-+@].*/gm, "\x1b[1m$&\x1b[m")],
  ["gzip", gzipSync(diff)],
  ["format-patch", mail("[PATCH] a", `- Why.\n---\n a.rst | 2 +-\n\n${diff}-- \n2.40.0\n`)],
  [
    "quoted-printable",
    mail(
      "a",
      diff.replace("-two", "-t=\nwo").replace("\n \n", "\n=20\n"),
      "Content-Transfer-Encoding: quoted-printable\n",
    ),
  ],
  ["base64", mail("a", base64(diff), "Content-Transfer-Encoding: base64\n")],
  [
    "an attachment",
    mail(
      "a",
      `--X\n\nAttached.\n--X\nContent-Type: text/x-patch\nContent-Transfer-Encoding: base64\n\n${base64(diff)}\n--X--`,
      "Content-Type: multipart/mixed;\n boundary=X\n",
    ),
  ],
])("a patch applies with %s", async (_, patch) => {
  const { files, patchedFiles, codes } = await apply(patch);
  expect([files, patchedFiles, codes]).toEqual([{ ...tree, [page]: patched }, [page], []]);
});

test("a series applies in its own order, without the replies", async () => {
  const second = `${header()}@@ -3 +3 @@\n-2\n+II\n`;
  const { files, codes } = await apply(
    mail("[PATCH v2 0/2] cover", "Words.") +
      mail("[PATCH v2 2/2] b", second) +
      mail("[PATCH v2 1/2] a", diff) +
      mail("Re: [PATCH v2 1/2] a", diff),
  );
  expect([files[page], codes]).toEqual([patched.replace("2", "II"), ["patch-message-skipped"]]);
});

test("files are created, deleted, renamed and copied", async () => {
  const moved = (verb: string, from: string, to: string) =>
    `diff --git a/${from} b/${to}\nsimilarity index 100%\n${verb} from ${from}\n${verb} to ${to}\n`;
  const { files } = await apply(
    `${diff}${moved("copy", page, "Documentation/copy.rst")}` +
      moved("rename", "Documentation/b.rst", "Documentation/new/c d.rst") +
      '--- /dev/null\n+++ "b/Documentation/\\303\\251.rst"\n@@ -0,0 +1 @@\n+new\n\\ No newline at end of file\n' +
      "diff --git a/Documentation/empty b/Documentation/empty\nnew file mode 100644\n" +
      "--- a/Documentation/old.rst\n+++ /dev/null\n@@ -1 +0,0 @@\n-old\n",
    { ...tree, "Documentation/old.rst": "old\n" },
  );
  expect(files).toEqual({
    [page]: patched,
    "Documentation/copy.rst": tree[page],
    "Documentation/new/c d.rst": "b\n",
    "Documentation/é.rst": "new",
    "Documentation/empty": "",
  });
});

test("a no-break space that a patch adds on purpose stays", async () => {
  expect((await apply(diff.replace("+2", "+2\u00a0V"))).files[page]).toContain("2\u00a0V");
});

test("only patched files change their stamps, and the disk is untouched", async () => {
  const root = scratch(tree);
  const { source } = await openRelease(root, {}, join(scratch({ p: diff }), "p"));
  const before = (await openRelease(root)).source;
  expect(Object.keys(tree).filter((file) => source.stamp(file) !== before.stamp(file))).toEqual([
    page,
  ]);
  expect(before.text(page)).toBe(tree[page]);
});

test("kernel paths find a lone file and installed headers", async () => {
  expect((await apply(diff, tree, page)).files["a.rst"]).toBe(patched);
  const headers = await apply(header("include/uapi/linux/a.h") + hunk, { "linux/a.h": tree[page] });
  expect(headers.files).toEqual({ "linux/a.h": patched });
});

test.each([
  ["patch-outside-source", diff + header("drivers/a.c") + hunk],
  [
    "patch-not-text",
    `${diff}diff --git a/a.png b/a.png\nindex 1..2\nBinary files a/a.png and b/a.png differ\n`,
  ],
  [
    "patch-not-text",
    `${diff}diff --git a/l b/l\nnew file mode 120000\n--- /dev/null\n+++ b/l\n@@ -0,0 +1 @@\n+..\n`,
  ],
  ["patch-not-text", `Binary files a/a.png and b/a.png differ\n${ofFolders}`],
  ["patch-missing", `Only in b/Documentation: c.rst\n${ofFolders}`],
  ["patch-missing", `Only in my tree/Documentation: c d.rst\n${ofFolders}`],
  ["patch-missing", `Only in b/Documentation: c.rst\ndiff '--color=auto' -ru a b\n${diff}`],
  ["patch-missing", `File a/c is a regular file while file b/c is a directory\n${ofFolders}`],
  ["patch-not-text", `Binary files a/a b.png and b/a b.png differ\n${ofFolders}`],
  ["patch-not-text", `Symbolic links a/l and b/l differ\n${ofFolders}`],
])("%s is a warning", async (code, patch) => {
  const { files, codes } = await apply(patch);
  expect([files, codes]).toEqual([{ ...tree, [page]: patched }, [code]]);
});

test.each([
  ["Only in a/include/uapi/linux: gone.h", 1],
  ["Only in b/include/uapi: sound", 1],
  ["Only in b/include/uapi/linux: a.h.orig", 0],
  ["Only in b/Documentation/ABI/testing: sysfs-lamp", 1],
  ["Only in b/Documentation/ABI/testing: sysfs-lamp.orig", 0],
  ["Only in a/Documentation/netlink/specs: lamp.yaml", 1],
  ["Only in b/arch/x86/entry/syscalls: syscall_x32.tbl", 1],
  ["Only in b/arch: riscv", 1],
  ["Only in b/arch/x86/include: generated", 0],
  ["Nur in a/include/uapi/linux: gone.h.", 1],
  ["Seulement dans b/include/uapi/linux : new.h", 1],
  ["只在 b/include/uapi/linux 存在：new.h", 1],
  ["b/include/uapi/linux のみに存在: new.h", 1],
  ["Binärdateien a/include/uapi/linux/a.h und b/include/uapi/linux/a.h sind verschieden.", 1],
  ["Само в „b/include/uapi/linux“: „new.h“", 1],
  ["バイナリ a/include/uapi/linux/a.h とb/include/uapi/linux/a.h は異なります", 1],
  ["b/include/uapiだけに発見: sound", 1],
  ["Yalnızca b/include/uapi/linux'da: new.h", 1],
  ["Nur in b/include/uapi/linux: a.h.orig.", 0],
  ["Index: b/include/uapi/linux/a.h", 0],
])("after %j, %i parts of the API are unread", async (line, count) => {
  expect((await apply(`${ofFolders}${line}\n`)).unread).toHaveLength(count);
});

test("a diff is cut short even if its new id begins like that of an empty file", async () => {
  const file = "Documentation/c.rst";
  const cut = (id) =>
    `${diff}diff --git a/${file} b/${file}\nnew file mode 100644\nindex 0000000..${id}\n`;
  await expect(apply(cut("e69d123"))).rejects.toThrow("the patch is cut short");
  expect((await apply(cut("e69de29"))).files[file]).toBe("");
});

test.each([
  "Here is a fix: nothing",
  "Do it like b/include/uapi/linux/a.h and b/include/uapi/linux/b.h do",
  `I compared a/${page} and b/${page} by hand`,
  "Common subdirectories: a/include/uapi and b/include/uapi",
  "Files a/include/uapi/linux/a.h and b/include/uapi/linux/a.h are identical",
  "> diff --git a/include/uapi/linux/a.h b/include/uapi/linux/a.h",
  "b/include/uapi: cleanup",
  "See b/include/uapi/linux/a.h: cleanup",
  "See b/include/uapi at https://example.org/x",
])("%j before a diff of folders is no note of a skipped file", async (prose) => {
  expect((await apply(`${prose}\n${ofFolders}`)).codes).toEqual([]);
});

test("a translated note is found where the folders have spaces in their names", async () => {
  const command = 'diff -ru "my old/x" "my new/x"';
  const { unread } = await apply(`${command}\n${diff}Nur in my old/include/uapi/linux: a.h.\n`);
  expect(unread).toHaveLength(1);
});

test("a commit message may have a line that diff -r also writes", async () => {
  expect((await apply(`Only in tests: nothing\n${diff}`)).codes).toEqual([]);
});

test("tabs that became spaces apply with a warning, and the file keeps its own", async () => {
  const { files, codes } = await apply(diff.replace(" one", "     one"), {
    [page]: `\t${tree[page]}`,
  });
  expect([files[page], codes]).toEqual([`\t${patched}`, ["patch-whitespace"]]);
});

describe("refusals", () => {
  const append = `${header()}@@ -4,2 +4,3 @@\n three\n four\n+five\n`;
  test.each([
    [`${diff}@@ -5 +5 @@\n-4\n+IV\n`, `x.patch:10: hunk 2 of ${page} (@@ -5 +5 @@) does not apply`],
    [diff + diff, "seems to be applied already"],
    [append + append, "seems to be applied already"],
    [`${header()}@@ -1,40 +1,40 @@\n one\n`, "has fewer lines than its header says"],
    [`${diff}+more\n`, "has more lines than its header says"],
    [`${diff}wrapped by mail\n${hunk}`, "x.patch:11: this hunk follows no file header"],
    [header("Documentation/gone.rst") + hunk, "the source has no file Documentation/gone.rst"],
    [header("drivers/a.c") + hunk, "none of the files in this patch"],
    [`--- /dev/null\n+++ b/${page}\n@@ -0,0 +1 @@\n+a\n`, "exists already"],
    [`--- a/${page}\n+++ /dev/null\n@@ -1 +0,0 @@\n-one\n`, "lines that it does not know"],
    ["Only words.\n", "holds no unified diff"],
    [header("../secret") + hunk, "leads outside the source"],
    [`diff --git a/x b/y\ncopy from ../secret\ncopy to ${page}x\n`, "leads outside the source"],
    ["--- /dev/null\n+++ /outside/a.rst\n@@ -0,0 +1 @@\n+a\n", "leads outside the source"],
  ])("%j", async (patch, cause) => {
    await expect(apply(patch)).rejects.toThrow(cause);
  });
});

describe("a diff with a header and no hunks", () => {
  const opening = `diff --git a/${page} b/${page}\n`;
  const created = "diff --git a/Documentation/c.rst b/Documentation/c.rst\nnew file mode 100644\n";

  test.each([
    `${opening}index 1234567..89abcde 100644\n`,
    `${opening}index 1234567..89abcde 100644\n--- a/${page}\n+++ b/${page}\n`,
    `${created}index 0000000..89abcde\n--- /dev/null\n`,
  ])("is refused where git says that the contents change (%#)", async (cut) => {
    await expect(apply(cut)).rejects.toThrow(/x\.patch:1: .*the patch is cut short/);
  });

  test("is not one whose two names differ, as from `git diff --no-index`", () => {
    const [old, now] = [`a/old/${page}`, `b/much-newer/${page}`];
    const text = `diff --git ${old} ${now}\nindex 1234567..89abcde 100644\n--- ${old}\n+++ ${now}\n${hunk}`;
    const diffs = parseDiffs(text.split("\n"), (line) => ({ file: "x.patch", line }));
    expect(diffs.flatMap(({ hunks }) => hunks)).toHaveLength(1);
  });

  test("may create an empty file, or change a mode", async () => {
    const { files } = await apply(
      `${opening}old mode 100644\nnew mode 100755\n${created}index 0000000..e69de29\n`,
    );
    expect(files).toEqual({ ...tree, "Documentation/c.rst": "" });
  });
});
