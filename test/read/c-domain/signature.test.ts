import { expect, test } from "vitest";
import { cDomain } from "../../../src/read/c-domain/index.js";
import { textOf } from "../../../src/tree/text.js";
import { walk } from "../../../src/tree/walk.js";
import { readRst } from "../rst/read.js";

/** The signature as shown, the symbol, and the words that could link. */
function read(directive: string): string[] {
  const { tree } = readRst(`.. c:${directive}`, [cDomain]);
  const targets: string[] = [];
  walk(tree, (node) => {
    if (node.type === "crossReference") targets.push(node.target);
  });
  const [symbol] = tree.symbols;
  return [textOf(tree), symbol ? `${symbol.kind} ${symbol.name}` : "", targets.join(" ")];
}

test.each([
  ["function:: int f ( void )", "int f(void)", "function f", ""],
  ["function:: struct a * f(struct a* a);", "struct a *f(struct a *a)", "function f", "a a"],
  [
    "function:: u8 f(char __user * const p, ...)",
    "u8 f(char __user *const p, ...)",
    "function f",
    "u8",
  ],
  ["function:: void f(int a[N + 1], int *)", "void f(int a[N + 1], int*)", "function f", "N"],
  ["function:: void f(void(*cb)(t x,char*))", "void f(void (*cb)(t x, char*))", "function f", "t"],
  ["function:: int (*f(int a))(int)", "int (*f(int a))(int)", "function f", ""],
  [
    "function:: int ioctl( int fd, REQ, t *p )",
    "int ioctl(int fd, REQ, t *p)",
    "function ioctl",
    "REQ t",
  ],
  ["function:: int f(int a,\n   int b)", "int f(int a, int b)", "function f", ""],
  ["function:: MAX(a, b)", "MAX(a, b)", "macro MAX", ""],
  ["macro:: M(a, rest...)", "M(a, rest...)", "macro M", ""],
  ["type:: t", "type t", "type t", ""],
  ["type:: struct s", "struct s", "struct s", ""],
  ["type:: int (*fn)(t a)", "typedef int (*fn)(t a)", "type fn", "t"],
  ["union:: @u", "union [anonymous]", "union @u", ""],
  ["member:: unsigned s.bits:3", "unsigned s.bits : 3", "member s.bits", ""],
  ["var:: t *v = &w", "t *v = &w", "member v", "t w"],
  ["enumerator:: A = B << 1", "enumerator A = B << 1", "enumerator A", "B"],
  ["function:: int f(", "int f(", "", ""],
  ["struct:: a b c", "a b c", "", ""],
])("%s", (directive, ...expected) => {
  expect(read(directive)).toEqual(expected);
});

test("brackets and namespaces past the nesting limit are refused", () => {
  const deep = `.. c:function:: int f${"(".repeat(50_000)}${")".repeat(50_000)}`;
  expect(readRst(deep, [cDomain]).diagnostics).toMatchObject([{ code: "unparsed-declaration" }]);
  expect(readRst(".. c:namespace-push:: a\n".repeat(201), [cDomain]).messages).toEqual([
    expect.stringContaining("nesting depth limit"),
  ]);
});
