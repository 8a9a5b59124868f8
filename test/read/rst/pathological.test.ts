// Each input is large enough that quadratic work, or recursion without a bound, would not finish.
import { describe, expect, test } from "vitest";
import { textOf } from "../../../src/tree/text.js";
import { readRst } from "./read.js";

const MANY = 50_000;

function numbered(count: number, line: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => line(index)).join("");
}

describe("long input keeps its last word", () => {
  test.each(
    Object.entries({
      "unclosed emphasis": "*a ".repeat(MANY),
      "unclosed literals and roles": "``a :r:`b |c _`d ".repeat(MANY / 4),
      "one long name": `${"a-".repeat(MANY * 4)}_`,
      "names that never end": "a_b:".repeat(MANY * 2),
      "almost URLs": "http:,a.:@a@".repeat(MANY),
      "a URL of punctuation": `http://a${".".repeat(MANY * 8)}`,
      backslashes: "\\".repeat(MANY * 8),
      quotes: `"'`.repeat(MANY),
      spaces: `a${" ".repeat(MANY * 8)}b :\n  c\n\n`,
      "an unclosed field name": `:${"a:".repeat(MANY * 4)}`,
      "options without a description": `${"-a, ".repeat(MANY)}-a\n\n`,
      "markup on every line of a paragraph": "*a*\n".repeat(MANY),
      "equal titles": "a\n=\n\n".repeat(MANY),
      "chained targets": numbered(MANY, (i) => `.. _t${i}:\n`),
      "a chain of roles": `.. role:: r0\n${numbered(MANY / 4, (i) => `.. role:: r${i + 1}(r${i})\n`)}\n:r${MANY / 4}:\`a\``,
      "automatic footnotes": "[*]_\n\n.. [*] a\n\n".repeat(MANY / 4),
      attributions: " a\n\n -- b\n\n".repeat(MANY / 2),
      "grid borders alone": "+---+\n".repeat(MANY),
      "a grid of crosses": `+-${"+".repeat(300)}-+\n${`| ${"+".repeat(300)} |\n`.repeat(300)}+-${"-".repeat(300)}-+\n`,
      "simple tables that never close": "= =\na\n== =\n\n".repeat(MANY / 4),
    }),
  )("%s", (_, text) => {
    expect(textOf(readRst(`${text}\n\nend`).tree).slice(-3)).toBe("end");
  });
});

describe("input past a limit gets a message that names the limit", () => {
  const doubling = numbered(40, (i) => `.. |s${i + 1}| replace:: |s${i}| |s${i}|\n`);
  const chain = numbered(5000, (i) => `.. |s${i}| replace:: |s${i + 1}|\n`);
  const files = (count: number, text: (index: number) => string) =>
    Object.fromEntries(Array.from({ length: count }, (_, i) => [`${i}.rst`, text(i)]));

  test.each<[string, string, string | Record<string, string>]>([
    ["nested bullets", "nesting depth", `${"- ".repeat(MANY)}a`],
    ["nested directives", "nesting depth", `${".. note:: ".repeat(MANY / 10)}a`],
    ["nested quotes", "nesting depth", numbered(400, (i) => `${" ".repeat(i)}a\n\n`)],
    ["parentheses", "nesting depth", `.. only:: ${"(".repeat(MANY)}`],
    ["a chain of substitutions", "nesting depth", `|s0|\n\n${chain}`],
    ["doubling substitutions", "entity expansion", `|s40|\n\n.. |s0| replace:: a\n${doubling}`],
    [
      "tables of contents",
      "entity expansion",
      `${".. contents::\n".repeat(1000)}\n${"a\n=\n\n".repeat(1000)}`,
    ],
    ["a chain of includes", "include depth", files(100, (i) => `.. include:: ${i + 1}.rst\n`)],
    [
      "doubling includes",
      "include count",
      files(40, (i) => (i < 39 ? `.. include:: ${i + 1}.rst\n`.repeat(2) : "")),
    ],
    [
      "a large file many times",
      "entity expansion",
      { "a.rst": ".. literalinclude:: b\n".repeat(100), b: "b".repeat(1 << 20) },
    ],
    ["a wide span", "table span", ".. flat-table::\n\n  * - :cspan:`99999999` a"],
    [
      "cells to fill",
      "table size",
      `.. flat-table::\n  :fill-cells:\n\n  * - :cspan:\`999\`\n${"  * - a\n".repeat(2000)}`,
    ],
  ])("%s", (_, limit, input) => {
    const { diagnostics } = readRst(input);
    const messages = diagnostics.filter(({ code }) => code === "markup-limit");
    expect(messages[0]?.message).toContain(`exceeds the ${limit} limit`);
  });
});

test.each(
  Object.entries({
    "blank lines": "\n".repeat(5_000_000),
    "one paragraph": "*a ".repeat(6_000_000),
    "deep lines": `${"- ".repeat(150)}a${"\n".repeat(MANY)}${" ".repeat(300)}b`,
  }),
)("a page too large to hold is refused as a whole: %s", (_, text) => {
  expect(() => readRst(text)).toThrow("exceeds the markup size limit");
});

test("names that objects have are ordinary names", () => {
  const { tree, messages } = readRst(
    ":__proto__: a\n\n.. include:: <isonum.txt>\n\n.. constructor::\n\n" +
      ".. note::\n   :constructor:\n\n   a\n\n|constructor| :constructor:`a`\n",
  );
  expect(Object.keys(tree.metadata)).toEqual(["__proto__"]);
  expect(messages.map((message) => /\[(.*)\]$/.exec(message)?.[1])).toEqual([
    "unknown-directive",
    "bad-directive",
    "unknown-role",
    "unknown-substitution",
  ]);
});

test.each([
  ".. include:: ../secret.png",
  ".. literalinclude:: /../secret.png",
  ".. raw:: html\n   :file: ../secret.png",
  ".. csv-table::\n   :file: ../secret.png",
  ".. image:: ../secret.png",
  ":download:`../secret.png`",
])("a path that leaves the source names no file: %s", (markup) => {
  const { diagnostics } = readRst({ "page.rst": markup, "secret.png": "inside the source" });
  expect(diagnostics.map(({ code }) => code)).toEqual(["missing-file"]);
});
