import fc from "fast-check";
import { expect, test } from "vitest";
import { renderTerminal } from "../../../src/emit/terminal/blocks.js";
import { readKernelRst } from "../../../src/read/kernel-rst.js";
import { paragraph, table } from "../../../src/tree/blocks.js";
import { strong } from "../../../src/tree/text.js";
import { fuzzOptions } from "../../support/fuzz.js";
import { goldenTests } from "../../support/golden.js";
import { readFile } from "../../support/read.js";

goldenTests(new URL("golden", import.meta.url), (file, files) => {
  const blocks = readFile(readKernelRst, file, files).pages[0].tree.children;
  const widths = file.startsWith("table") ? [72, 40, 20] : [50];
  return widths.map((width) => renderTerminal(blocks, { width, color: false })).join("\n");
});

test("a style ends with its line, and text cannot bring escape sequences of its own", () => {
  const blocks = [paragraph("a ", strong("bright lamp"), " \u001b[2J")];
  expect(renderTerminal(blocks, { width: 8, color: true })).toBe(
    "a \u001b[1mbright\u001b[22m\n\u001b[1mlamp\u001b[22m\n\\u001b[2J\n",
  );
});

test("wide characters take two columns, and break without spaces", () => {
  const text = renderTerminal([paragraph("灯的亮度很高")], { width: 8, color: false });
  expect(text).toBe("灯的亮度\n很高\n");
});

test("a table loses no word, and keeps to the window", () => {
  const cell = fc.array(fc.stringMatching(/^[a-z]{1,12}$/), { maxLength: 15 });
  const rows = fc.array(fc.array(cell, { maxLength: 6 }), { maxLength: 5 });
  const property = fc.property(rows, fc.integer({ min: 20, max: 120 }), (words, width) => {
    const blocks = [table(words.map((row) => row.map((one) => one.join(" "))))];
    const text = renderTerminal(blocks, { width, color: false });
    expect(text.split(/\s+/).filter(Boolean).sort()).toEqual(words.flat(2).sort());
    expect(text.split("\n").filter((line) => line.length > width)).toEqual([]);
  });
  fc.assert(property, fuzzOptions);
});

test("tables within tables do not multiply the work", () => {
  let blocks = [paragraph("innermost")];
  for (let level = 0; level < 20; level++) blocks = [table([["a", blocks]])];
  expect(renderTerminal(blocks, { width: 80, color: false })).toContain("innermost");
});
