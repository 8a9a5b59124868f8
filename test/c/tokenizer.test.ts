import { expect, test } from "vitest";
import { spell, Tokenizer, tokenize } from "../../src/c/tokenizer.js";

const kinds = (text: string) => tokenize(text).map(({ kind, text }) => `${kind} ${text}`);

test("takes the longest token at each point", () => {
  expect(kinds("a+++b<<=.5e+3...0x1fUL")).toEqual([
    "identifier a",
    "punctuator ++",
    "punctuator +",
    "identifier b",
    "punctuator <<=",
    "number .5e+3...0x1fUL",
  ]);
});

test("reads literals with their prefixes and escapes", () => {
  expect(kinds(String.raw`L"a\"/*" '\'' x"y"`)).toEqual([
    String.raw`string L"a\"/*"`,
    String.raw`character '\''`,
    "identifier x",
    'string "y"',
  ]);
});

test("a quote that is not closed on its line is a token of its own", () => {
  expect(kinds("don't\n'x'")).toEqual([
    "identifier don",
    "other '",
    "identifier t",
    "character 'x'",
  ]);
});

test("a backslash joins lines, inside a name and a comment too", () => {
  const tokens = tokenize("ab\\\ncd \\\n e // one \\\n two\nf");
  expect(tokens.map(({ text, line, startsLine }) => [text, line, startsLine])).toEqual([
    ["abcd", 1, true],
    ["e", 3, false],
    ["f", 5, true],
  ]);
});

test("starts at an offset, and gives comments on request", () => {
  const text = "skipped /** one\n */ int x;";
  const tokenizer = new Tokenizer(text, { start: 8, line: 7, comments: true });
  expect(tokenizer.next()).toMatchObject({ kind: "comment", text: "/** one\n */", line: 7 });
  expect(tokenizer.next()).toMatchObject({ text: "int", start: 20, end: 23, line: 8 });
});

test("spells tokens with one space wherever there was any", () => {
  expect(spell(tokenize("  f( a,/* */b\n\t)"))).toBe("f( a, b )");
});

test("ends on a long line of quotes that never close", () => {
  expect(tokenize(`"${'\\"'.repeat(200_000)}`)).toHaveLength(400_001);
});
