import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { openRelease, reopenSource } from "../../src/source/release.js";
import { filesBelow } from "../../src/source/source.js";
import { scratch } from "../support/cli.js";

const page = "Title\n=====\n";
const makefile = (major: number, minor: number, patch: number, extra = "") =>
  `VERSION = ${major}\nPATCHLEVEL = ${minor}\nSUBLEVEL = ${patch}\nEXTRAVERSION = ${extra}\n`;

describe("labels", () => {
  test.each([
    [makefile(6, 12, 40), "6.12"],
    [makefile(6, 13, 0, "-rc2"), "6.13-rc2"],
    [makefile(2, 6, 39, "/../x"), "2.6.39"],
    ["all:\n", "mon-été"],
  ])("come from the Makefile, then from the name", async (Makefile, label) => {
    const outer = scratch({
      "--mon été/Makefile": Makefile,
      "--mon été/Documentation/a.rst": page,
    });
    expect((await openRelease(join(outer, "--mon été"))).label).toBe(label);
  });

  test("can be given, and a path may hold an equals sign", async () => {
    const folder = join(scratch({ "a=b/index.rst": page }), "a=b");
    expect(await openRelease(`next=${folder}`)).toMatchObject({ label: "next", labelled: true });
    expect(await openRelease(folder)).toMatchObject({ label: "a-b", labelled: false });
  });

  test.each(["..", "../up", "a/b", "a\\b", "-rf", ".git", "", "<b>"])(
    "cannot be %j",
    async (label) => {
      await expect(openRelease(`${label}=${scratch({ "a.rst": page })}`)).rejects.toThrow(
        "cannot be a label",
      );
    },
  );
});

describe("folders", () => {
  test.each([
    ["Documentation/a.rst", "", "tree", "Documentation/a.rst"],
    ["include/uapi/linux/a.h", "", "tree", "include/uapi/linux/a.h"],
    ["include/uapi/linux/a.h", "include", "tree", "include/uapi/linux/a.h"],
    ["Documentation/sub/a.rst", "Documentation", "tree", "Documentation/sub/a.rst"],
    ["guide/A.RST", "guide", "tree", "Documentation/A.RST"],
    ["guide/sub/a.rst", "guide", "tree", "Documentation/sub/a.rst"],
    ["linux-9/Documentation/a.rst", "", "tree", "Documentation/a.rst"],
    ["linux/a.h", "", "headers", "linux/a.h"],
    ["usr/include/linux/a.h", "", "headers", "linux/a.h"],
    ["linux/a.h", "linux", "headers", "linux/a.h"],
  ])("%s, opened at %j", async (file, opened, kind, seenAs) => {
    const outer = scratch({ [file]: page });
    const release = await openRelease(join(outer, opened));
    expect(release.contents.kind).toBe(kind);
    expect(filesBelow(reopenSource(structuredClone(release.recipe)), "")).toEqual([seenAs]);
    expect(release.describe(seenAs)).toBe(join(outer, file));
  });

  test("Documentation stands for the tree around it only if that is a kernel", async () => {
    const files = { "Documentation/a.rst": page, "lib/a.c": "code" };
    const open = (outer: string) => openRelease(join(outer, "Documentation"));
    const inKernel = await open(scratch({ ...files, Makefile: makefile(6, 1, 0) }));
    expect([inKernel.label, inKernel.source.text("lib/a.c")]).toEqual(["6.1", "code"]);
    const elsewhere = await open(scratch(files));
    expect(elsewhere.source.text("Documentation/../lib/a.c")).toBeUndefined();
  });

  test("a part of a kernel's documentation keeps its place", async () => {
    const outer = scratch({ "Documentation/conf.py": "", "Documentation/gpu/a.rst": page });
    const { source } = await openRelease(join(outer, "Documentation/gpu"));
    expect(filesBelow(source, "")).toEqual(["Documentation/gpu/a.rst"]);
  });

  test("what is missing or empty is refused", async () => {
    await expect(openRelease(join(scratch(), "gone"))).rejects.toThrow(
      "gone: no such file or folder",
    );
    await expect(openRelease(scratch())).rejects.toThrow("this source is empty");
    await expect(openRelease(scratch({ "a.png": "" }))).rejects.toThrow("holds no documents");
    await expect(openRelease("ssh://host/linux#v1")).rejects.toThrow("fetches nothing");
  });

  test("files inside a tree are never unwrapped", async () => {
    const numbered = "1 Title\n2 =====\n3\n4 .. note::\n5\n6    Text.\n";
    const { source } = await openRelease(scratch({ "Documentation/a.rst": numbered }));
    expect(source.text("Documentation/a.rst")).toBe(numbered);
  });
});

describe("a file given alone", () => {
  const open = (name: string, data: string | Uint8Array) =>
    openRelease(join(scratch({ [name]: data }), name));

  test.each([
    ["a.RST", "Only words.", "rst"],
    ["a.txt", `${page}\nExample::\n\n    struct a {\n    };\n`, "rst"],
    ["a.txt", '<!-- note -->\n<section id="a">\n<para>Words.</para>\n</section>', "docbook"],
    ["a.rst", '<?xml version="1.0"?><book/>', "docbook"],
    [
      "a.txt",
      "# Title\n\n```c\n#define A 1\n#define B 2\n#define C 3\n#define D 4\n```\n",
      "markdown",
    ],
    ["a.txt", "#ifndef A_H\n# define A_H\n#endif\n", "c"],
    ["a", "struct a { int b; };", "c"],
  ])("%s holding %j is %s", async (file, text, format) => {
    expect((await open(file, text)).contents).toEqual({ kind: "document", file, format });
  });

  test("may be a saved model, and may be compressed", async () => {
    const release = await open("v1.json.gz", gzipSync('{"schema": 1}'));
    expect(release).toMatchObject({ label: "v1", contents: { kind: "model", file: "v1.json" } });
    expect(release.source.text("v1.json")).toBe('{"schema": 1}');
  });

  test.each([
    ["a.rst", " \n", "is empty"],
    ["a.rst", Buffer.from([0x7f, 0x45, 0x4c, 0x46, 2, 1, 0, 0]), "binary file"],
    ["a.rst", "<!DOCTYPE html>\n<html></html>", "web page"],
    ["a.txt", "--- a/x\n+++ b/x\n@@ -1 +1 @@\n-a\n+b\n", "--patch"],
    ["a.txt", "Name\nWIDGET_GET - Reads a widget\n__u32 | id | Its number", "rendered page"],
    ["a.zip", "PK\x03\x04", "not zip"],
  ])("%s holding %j is refused", async (file, data, cause) => {
    await expect(open(file, data)).rejects.toThrow(cause);
  });

  test("sees the files beside it, but no hidden one and none above", async () => {
    const outer = scratch({ secret: "", "in/a.rst": page, "in/b.rst": "b", "in/.ssh/key": "" });
    const { source } = await openRelease(join(outer, "in/a.rst"));
    expect(filesBelow(source, "")).toEqual(["a.rst", "b.rst"]);
    expect(source.text("../secret")).toBeUndefined();
  });
});
