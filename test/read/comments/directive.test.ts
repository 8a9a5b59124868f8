import { expect, test } from "vitest";
import { readKernelRst } from "../../../src/read/kernel-rst.js";
import type { Root } from "../../../src/tree/nodes.js";
import { textOf } from "../../../src/tree/text.js";
import { readFile } from "../../support/read.js";

const comment = (heading: string, code = "") => `/**\n * ${heading}\n */\n${code}\n`;

const sources = {
  "lib/lamp.c": [
    comment("DOC: Theory\n *\n * Light travels."),
    comment("struct on - A struct.", "struct on {};"),
    comment("on() - Exported here.", "void on(void) {}\nEXPORT_SYMBOL_GPL(on);"),
    comment("off() - Exported elsewhere.", "void off(void);"),
    comment("dim() - Internal.", "void dim(void);"),
  ].join(""),
  "drivers/a/x.c": "EXPORT_SYMBOL_NS(off, LAMP);\n/* EXPORT_SYMBOL(dim); */\n",
};

function read(rst: string, files: Record<string, string> = sources) {
  const page = "Documentation/page.rst";
  const { pages, messages } = readFile(readKernelRst, page, { ...files, [page]: rst });
  const tree = pages[0]?.tree as Root;
  return { tree, messages, ids: tree.symbols.map(({ id }) => id).join(" "), text: textOf(tree) };
}

const withOptions = (...options: string[]) =>
  read([".. kernel-doc:: lib/lamp.c", ...options].join("\n   "));

test.each([
  [[], "c.on c.on-function c.off c.dim"],
  [[":export:"], "c.on"],
  [[":export: drivers/*/*.c"], "c.on c.off"],
  [[":internal:"], "c.on c.off c.dim"],
  [[":internal: drivers/a/x.c"], "c.on c.dim"],
  [[":identifiers: dim \\", "   off"], "c.off c.dim"],
  [[":functions: dim"], "c.dim"],
  [[":identifiers:"], "c.on c.on-function c.off c.dim"],
  [[":no-identifiers: struct on off"], "c.dim"],
  [[":internal:", ":no-identifiers: dim"], "c.on c.off"],
  [[":doc: Theory"], ""],
])("%j declares %j", (options, ids) => {
  expect(withOptions(...options)).toMatchObject({ ids, messages: [] });
});

test("an overview has its title only when the whole file is shown", () => {
  expect(withOptions().text).toMatch(/^Theory\n\nLight travels\./);
  expect(withOptions().tree.labels).toMatchObject([{ name: "theory" }]);
  expect(withOptions(":doc: Theory").text).toBe("Light travels.");
  expect(withOptions(":identifiers:").text).not.toContain("Light");
});

test("declarations go into the page's namespace", () => {
  const { ids } = read(".. c:namespace:: NS\n.. kernel-doc:: lib/lamp.c\n   :functions: dim");
  expect(ids).toBe("c.NS.dim");
});

test("what is asked for in vain is reported at the directive", () => {
  expect(withOptions(":identifiers: dim glow").messages).toEqual([
    'Documentation/page.rst:1: warning: lib/lamp.c has no kernel-doc comment for "glow" [missing-comment]',
  ]);
  expect(read(".. kernel-doc:: drivers/a/x.c").messages).toEqual([
    "Documentation/page.rst:1: warning: drivers/a/x.c has no kernel-doc comments [missing-comment]",
  ]);
});

test.each(["lib/none.c", "../lib/lamp.c", "lib"])("%s is no file of the tree", (path) => {
  expect(read(`.. kernel-doc:: ${path}`).messages).toEqual([
    expect.stringContaining("[missing-c-file]"),
  ]);
});

test.each(["lib/none.c", "drivers/*/none.c"])("exports cannot be read from %s", (path) => {
  expect(withOptions(`:export: ${path}`).messages).toEqual([
    `Documentation/page.rst:1: warning: cannot find ${path}, to read its exports [missing-c-file]`,
  ]);
});

test("a fault is reported once, and only when its comment is shown", () => {
  const files = { "a.c": comment("f() - F.", "void f(int x);") + comment("DOC: D\n * Text.") };
  expect(read(".. kernel-doc:: a.c\n   :doc: D", files).messages).toEqual([]);
  expect(read(".. kernel-doc:: a.c\n   :functions: f\n".repeat(2), files).messages).toEqual([
    "a.c:2: warning: parameter x of f() is not described [undescribed-parameter]",
  ]);
});

test("a comment that brings itself in twice meets a limit", () => {
  const again = " * .. kernel-doc:: a.c\n *    :doc: D\n";
  const files = { "a.c": `/**\n * DOC: D\n *\n${again}${again} */\n` };
  expect(read(".. kernel-doc:: a.c", files).messages.join("\n")).toContain("include count limit");
});

test("a section that an overview opens takes in the comments after it", () => {
  const overview = comment("DOC: Theory\n *\n * Light\n * =====");
  const { tree } = read(".. kernel-doc:: a.c", {
    "a.c": overview + comment("on() - On.", "int on(void);"),
  });
  const inside = tree.children.at(-1).children.map(({ type }) => type);
  expect(inside).toEqual(["heading", "declaration", "container"]);
});

test.each([
  ["=====", 1],
  ["-----", 0],
])("under a title of =, a comment's title of %s gives %i warnings", (underline, count) => {
  const files = { "a.c": comment(`DOC: Theory\n *\n * Light\n * ${underline}`) };
  expect(read("Top\n===\n\n.. kernel-doc:: a.c", files).messages).toHaveLength(count);
});
