// Each input is large enough that quadratic work would run into the test's timeout.
import { expect, test } from "vitest";
import { readCFile } from "../../../src/read/comments/c-file.js";
import { scanComments, scanExports } from "../../../src/read/comments/scan.js";
import { readFile } from "../../support/read.js";

const N = 30_000;
const struct = (body: string) => `/**\n * struct s - S.\n */\nstruct s { ${body} };`;
const func = (code: string, text = "") => `/**\n * f() - F.\n *\n * ${text}\n */\n${code}`;

test.each([
  ["an unclosed comment", `/**\n * f() - F.\n${"/**\n".repeat(N)}`],
  ["many members", struct("int a;".repeat(N))],
  [
    "many declarators of a wide struct",
    struct(`struct {${"int a;".repeat(N)}} ${"b,".repeat(N)}c;`),
  ],
  ["declarators that double", struct(`${"struct {".repeat(150)}int a;${"} l, r;".repeat(150)}`)],
  ["nested groups", struct(`${"struct_group(g,".repeat(150)}int a;${");".repeat(150)}`)],
  ["many bodies", func(`struct s ${"{}".repeat(N)};`)],
  ["many parameters", func(`int f(${"int,".repeat(N)}int);`)],
  ["many attributes", func(`${"__a __printf(1) ".repeat(N)}int f(void);`)],
  ["a long dotted name", func(`int f(${"a.".repeat(4 * N)}a);`)],
  ["many conditionals", func("#if 0\n".repeat(N))],
  ["marks", func("int f(void);", "@ & % $ &struct @a.".repeat(N / 5))],
  ["a long word", func("int f(void);", `@${"a".repeat(20 * N)} ${"b".repeat(20 * N)}`)],
  ["blank space", func("int f(void);", `a${" \t".repeat(N)}@b`)],
])("%s", (_, text) => {
  const { pages } = readFile(readCFile, "a.c", { "a.c": text });
  expect(pages[0]?.tree.symbols).toHaveLength(1);
});

test.each(["(", "{", "struct {", "struct_group(g,"])("%s without end names the limit", (open) => {
  const { messages } = readFile(readCFile, "a.c", { "a.c": struct(open.repeat(N)) });
  expect(messages).toEqual([expect.stringContaining("nesting depth limit")]);
});

test("comments with nothing below them", () => {
  expect(scanComments(func("").repeat(N), "a.c").comments).toHaveLength(N);
});

test("blank lines before an export", () => {
  expect([...scanExports(`${" \n".repeat(20 * N)}EXPORT_SYMBOL(f);`)]).toEqual(["f"]);
});

test("names that every object has", () => {
  const text = "/**\n * constructor - C.\n * @__proto__: P.\n */\nint constructor(int __proto__);";
  expect(readFile(readCFile, "a.c", { "a.c": text }).messages).toEqual([]);
});
