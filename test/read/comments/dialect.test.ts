import { describe, expect, test } from "vitest";
import { perlDialect, pythonDialect } from "../../../src/read/comment-dialect.js";
import { scanComments, scannerFor } from "../../../src/read/comments/scan.js";
import { memorySource } from "../../../src/source/memory.js";

const firstPort = { "scripts/lib/kdoc/kdoc_parser.py": "STATE_BODY_WITH_BLANK_LINE = 4" };
const rewritten = { "scripts/lib/kdoc/kdoc_parser.py": "SPECIAL_SECTION = 4" };
const withGroups = {
  "tools/lib/python/kdoc/kdoc_parser.py": "SPECIAL_SECTION = 4",
  "tools/lib/python/kdoc/xforms_lists.py": '(CMatch("struct_group"), r"struct { \\2+ };"),',
};

function scan(tools: Record<string, string>, lines: string[], code = "int f(int a);") {
  const dialect = pythonDialect(memorySource(tools)) ?? perlDialect;
  const text = ["/**", ...lines.map((line) => ` * ${line}`), " */", code].join("\n");
  const [comment] = scannerFor(dialect)(text, "a.c").comments;
  const sections = comment.sections.map(({ title, text }) => [
    title,
    ...text.map((one) => one.text),
  ]);
  return { ...comment, sections };
}

describe("a comment is read as its tree's kernel-doc reads it", () => {
  test("a hanging indent under Return:", () => {
    const lines = ["f - F.", "Return: one", "        two"];
    expect(scan(firstPort, lines).sections).toEqual([["Return", "one", "        two"]]);
    expect(scan(rewritten, lines).sections).toEqual([["Return", "one", "two"]]);
  });

  test("an indented paragraph after a parameter", () => {
    const lines = ["f - F.", "@a: A.", "", "  More."];
    expect(scan(firstPort, lines).sections).toEqual([]);
    expect(scan(rewritten, lines).sections).toEqual([["Description", "  More."]]);
  });

  test("a paragraph at the margin after a note", () => {
    const lines = ["f - F.", "Note: one", "", "two"];
    expect(scan({}, lines).sections).toEqual([
      ["Note", "one", ""],
      ["Description", "two"],
    ]);
    expect(scan(rewritten, lines).sections).toEqual([["Note", "one", "", "two"]]);
  });

  test("the parts of a description stay paragraphs", () => {
    const lines = ["f - F.", "", "One.", "Return: 0", "", "Two."];
    expect(scan(rewritten, lines).sections[0]).toEqual(["Description", "One.", "", "Two."]);
  });

  test("a description below its name", () => {
    const lines = ["f - F.", "@a:", "  A."];
    expect(scan({}, lines).parts).toMatchObject([{ startsBelow: true }]);
    expect(scan(firstPort, lines).parts).toMatchObject([{ startsBelow: false }]);
  });

  test("a group of members", () => {
    const names = (tools: Record<string, string>) =>
      scan(tools, ["struct s - S."], "struct s { struct_group(g, int a;); };").parts.map(
        ({ name }) => name,
      );
    expect(names(rewritten)).toEqual(["a", "g"]);
    expect(names(withGroups)).toEqual(["{unnamed_struct}", "a", "g"]);
  });
});

test.each(["static", "at_least"])(
  "an array parameter keeps its least length, given by %s",
  (word) => {
    const { code } = scan({}, ["f - F."], `static int f(char a[${word} 4]);`);
    expect(code).toBe("int f(char a[static 4])");
  },
);

test.each([
  ["int v = 2 * 21; int w = 1;", "2 * 21"],
  ['char v[] = /* why */ "a;b";', '"a;b"'],
  ["int v;", undefined],
  [`int v[] = {${"1,".repeat(100)}};`, `{${"1,".repeat(29)}1 …`],
])("the initial value in %s", (code, initialValue) => {
  const [comment] = scanComments(`/**\n * var v - V.\n */\n${code}`, "a.c").comments;
  expect(comment.initialValue).toBe(initialValue);
});
