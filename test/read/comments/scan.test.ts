import { expect, test } from "vitest";
import { bookDialect } from "../../../src/read/comment-dialect.js";
import { scanComments, scannerFor } from "../../../src/read/comments/scan.js";

const indented = "/**\n *\tf - F.\n *\t@a: A.\n *\n *\tMore.\n */\nint f(int a);";

test("an indented paragraph carries on a parameter, but not in a book's comments", () => {
  expect(scanComments(indented, "a.c").comments).toMatchObject([
    { parts: [{ description: [{ text: "A." }, { text: "" }, { text: "More." }] }], sections: [] },
  ]);
  expect(scannerFor(bookDialect)(indented, "a.c").comments).toMatchObject([
    { parts: [{ description: [{ text: "A." }] }], sections: [{ title: "Description" }] },
  ]);
});

function faults(text: string): string[] {
  return scanComments(text, "a.c").comments.flatMap((comment) =>
    comment.kind === "overview"
      ? []
      : [...comment.findings, ...comment.optionalFindings].map(
          ({ at, code }) => `${at.line} ${code}`,
        ),
  );
}

test.each([
  ["a bullet before Return", "f - F.\n *\n * * Return:\n * * 0 - fine", "int f(void);"],
  ["a callback type without Return", "typedef f - F.", "typedef int (*f)(void);"],
  ["a fourth dot", "f - F.\n * @a: A.\n * @....: more", "void f(int a, ...);"],
  ["an assertion", "struct s - S.\n * @a: A.", "struct s { static_assert(MOST <= 8); int a; };"],
  ["the same words twice", "struct s - S.\n * @a: A.", "struct s {\n/** @a: A. */\nint a; };"],
  [
    "a callback's parameters",
    "struct s - S.\n * @pour: pours\n *\t@cup: where\n *\t@litres: how much",
    "struct s { void (*pour)(int cup, int litres); };",
  ],
])("%s is no fault", (_, comment, code) => {
  expect(faults(`/**\n * ${comment}\n */\n${code}`)).toEqual([]);
});

test("a label that is only out of line, or that follows the indented ones, is held to the code", () => {
  const comment = "struct s - S.\n * @a: A.\n *  @b: B.\n * @c: C.\n *\t@x: X.\n * @d: D.";
  expect(faults(`/**\n * ${comment}\n */\nstruct s { int a, c; };`)).toEqual([
    "4 excess-member",
    "7 excess-member",
  ]);
});

test("the members of a union that its comment calls a struct are still checked", () => {
  expect(faults("/**\n * struct u - U.\n */\nunion u { int a; };")).toEqual([
    "2 comment-name-mismatch",
    "2 undescribed-member",
  ]);
});
