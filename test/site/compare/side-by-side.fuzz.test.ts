import fc from "fast-check";
import type { Element } from "hast";
import { h } from "hastscript";
import { expect, test } from "vitest";
import { fuzzOptions } from "../../support/fuzz.js";
import { compare, textIn } from "./compare.js";

const words = fc
  .array(fc.constantFrom("lamp", "level", "a", ".", "[8]", "灯", "🔦", " ", " ", "\n"))
  .map((parts) => parts.join(""));
const inlines = fc.array(
  fc.oneof(
    words,
    fc.tuple(fc.constantFrom("code", "em"), words).map(([tag, text]) => h(tag, text)),
  ),
  { maxLength: 4 },
);
const cell = fc
  .tuple(inlines, fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 3 }))
  .map(([children, rowSpan, colSpan]) => h("td", { rowSpan, colSpan }, children));
const row = fc.array(cell, { maxLength: 3 }).map((cells) => h("tr", cells));
const { block } = fc.letrec<{ block: Element }>((tie) => ({
  block: fc.oneof(
    { maxDepth: 3 },
    fc.tuple(fc.constantFrom("p", "h2", "pre", "li"), inlines).map(([tag, all]) => h(tag, all)),
    fc.array(row, { maxLength: 4 }).map((rows) => h("table", h("tbody", rows))),
    fc
      .tuple(fc.constantFrom("section", "ol", "div"), fc.array(tie("block"), { maxLength: 4 }))
      .map(([tag, all]) => h(tag, all)),
  ),
}));

/** Two articles that share some of their blocks. */
const articles = fc
  .array(fc.tuple(block, fc.constantFrom("before", "after", "both")))
  .map((blocks) => {
    const without = (side: string) => blocks.flatMap(([one, at]) => (at === side ? [] : [one]));
    return [h("article", without("after")), h("article", without("before"))] as const;
  });
const attention = fc.constantFrom("words" as const, "markup" as const);

const squeezed = (text: string) => text.replace(/\s/g, "");

function column(rows: Element[], other: "old" | "new") {
  const isLeftOut = ({ tagName, properties }: Element) =>
    tagName === "summary" || (properties.className?.includes(other) ?? false);
  return squeezed(rows.map((one) => textIn(one, isLeftOut)).join(""));
}

test("each column holds all the text of its version, in order", () => {
  const property = fc.property(articles, attention, ([before, after], to) => {
    const { rows } = compare(before, after, to);
    expect(column(rows, "new")).toBe(squeezed(textIn(before)));
    expect(column(rows, "old")).toBe(squeezed(textIn(after)));
  });
  fc.assert(property, fuzzOptions);
});

test("a page is no different from itself", () => {
  const property = fc.property(articles, attention, ([page], to) => {
    expect(compare(page, page, to).changes).toBe(0);
  });
  fc.assert(property, fuzzOptions);
});
