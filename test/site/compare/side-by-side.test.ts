import type { Element } from "hast";
import { h } from "hastscript";
import { describe, expect, test } from "vitest";
import { renderAlone } from "../../../src/emit/html/alone.js";
import { serialize } from "../../../src/emit/html/serialize.js";
import { readerFor } from "../../../src/read/formats.js";
import type { Page } from "../../../src/tree/nodes.js";
import { goldenTests } from "../../support/golden.js";
import { readFile } from "../../support/read.js";
import { compare, textIn } from "./compare.js";

async function articleOf(file: string, files: Record<string, string>) {
  const read = await readerFor(file.endsWith(".xml") ? "docbook" : "rst");
  const [page] = readFile(read, file, files).pages as [Page];
  return h("article", await renderAlone(page, () => {}));
}

function shown(row: Element) {
  const { className, id = "" } = row.properties;
  const parts = row.children.map((child) => `  ${serialize([child])}`);
  return [`${className?.at(-1)} ${id}`.trimEnd(), ...parts].join("\n");
}

/** A case holds the two versions. It attends to markup if its files are in a folder of that name. */
describe("pages", () => {
  goldenTests(new URL("golden", import.meta.url), async (first, files) => {
    const articles = Object.keys(files).map((file) => articleOf(file, files));
    const [before, after] = (await Promise.all(articles)) as [Element, Element];
    const { rows, changes } = compare(before, after, /^markup/.test(first) ? "markup" : "words");
    return `${rows.map(shown).join("\n")}\nchanges: ${changes}\n`;
  });
});

describe("huge pages", () => {
  const numbers = (count: number) => Array.from({ length: count }, (_, n) => n);
  const paragraphs = (texts: string[]) =>
    h(
      "article",
      texts.map((text) => h("p", text)),
    );
  const added = (rows: Element[]) =>
    rows.flatMap((row) => (row.properties.id ? [textIn(row.children[1] as Element)] : []));

  test("with nothing in common are one change", () => {
    const page = (word: string) => paragraphs(numbers(10_000).map((n) => `${word}${n} ${word}`));
    expect(compare(page("old"), page("new"), "words").changes).toBe(1);
  });

  test("keep their alignment through more moves than one search allows", () => {
    const before = numbers(6000).map((n) => `line${n}`);
    const swapped = (n: number) => (n % 10 === 0 ? n + 1 : n % 10 === 1 ? n - 1 : n);
    const after = before.map((_, n) => `line${swapped(n)}`);
    const { rows } = compare(paragraphs(before), paragraphs(after), "words");
    const moved = added(rows).filter((text) => text !== "").length;
    expect(moved).toBeGreaterThanOrEqual(600);
    expect(moved).toBeLessThan(640);
  });

  test("of one paragraph in another order are marked word by word", () => {
    const page = (step: number) =>
      paragraphs([
        numbers(20_000)
          .map((n) => `w${(n * step) % 53}`)
          .join(" "),
      ]);
    const { rows } = compare(page(1), page(7), "words");
    expect(rows.map(({ properties }) => properties.className)).toEqual([["pair", "reworded"]]);
  });

  test("with cells that span everything stay small", () => {
    const table = (word: string) => {
      const first = h("tr", h("td", { colSpan: 1000, rowSpan: 1000 }, word));
      const rest = numbers(1000).map((n) => h("tr", h("td", `${n}`)));
      return h("article", h("table", h("tbody", first, rest)));
    };
    const { rows } = compare(table("old"), table("new"), "words");
    expect(serialize(rows).length).toBeLessThan(60_000);
  });
});
