import fc from "fast-check";
import { expect, test } from "vitest";
import { readMarkdown } from "../../../src/read/markdown/index.js";
import { fuzzOptions } from "../../support/fuzz.js";
import { readFile } from "../../support/read.js";

const read = (text: string) => readFile(readMarkdown, "page.md", { "page.md": text });

const marks = [
  "\n",
  "\n\n",
  " ",
  "# ",
  "> ",
  "- ",
  "1. ",
  "*",
  "~~",
  "`",
  "[",
  "] ",
  "|",
  "\n---\n",
];

test("marks in any arrangement lose no word", () => {
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom("WORD", "WORD", ...marks), { maxLength: 30 }),
      (pieces) => {
        const text = pieces.map((piece, i) => (piece === "WORD" ? `w${i}w` : piece)).join("");
        // What follows the fence of a listing is no text of the page, by CommonMark.
        fc.pre(!/(~~~|```).*w/.test(text));
        const shown = JSON.stringify(read(text).pages);
        for (const word of text.match(/w\d+w/g) ?? []) expect(shown).toContain(word);
      },
    ),
    fuzzOptions,
  );
});

test.each([
  ["quotes", `${">".repeat(100_000)} a`],
  ["lists", `${"- ".repeat(100_000)}a`],
  ["brackets", `${"[".repeat(1000)}a`],
  ["emphasis", `${"*".repeat(20_000)}a${"*".repeat(20_000)}`],
  ["mixed emphasis", `${"*a _b ".repeat(5_000)}c${" b_ a*".repeat(5_000)}`],
])("refuses deeply nested %s", (_, text) => {
  expect(() => read(`text\n\n${text}`)).toThrow(
    "page.md:3: this Markdown exceeds the nesting depth",
  );
});

test.each([
  ["Markdown size", "word ".repeat(500_000)],
  ["Markdown quotes", "> # a\nb\n".repeat(6000)],
  ["Markdown search", `\`\`\`not\`a fence\n${"[](b (".repeat(3000)}`],
  ["Markdown search", "[](b (\n2. ".repeat(3000)],
  ["Markdown search", "www.a_".repeat(2000)],
  ["table size", `${"|a".repeat(250)}\n${"|-".repeat(250)}\n${"b\n".repeat(250)}\n`.repeat(20)],
])("refuses a page past the %s limit", (name, text) => {
  expect(() => read(text)).toThrow(`exceeds the ${name} limit`);
});

test("a list or a table may be as long as the file", () => {
  const { pages } = read(`${"- a\n".repeat(20_000)}\n| a |\n| - |\n${"| b |\n".repeat(20_000)}`);
  expect(pages[0].tree.children.map(({ children }) => children.length)).toEqual([20_000, 20_001]);
});
