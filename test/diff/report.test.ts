import { stripVTControlCharacters } from "node:util";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { expect, test } from "vitest";
import type { Diff } from "../../src/diff/diff.js";
import { accept } from "../../src/diff/gate.js";
import { diffAsMarkdown } from "../../src/diff/report/markdown.js";
import { diffAsText } from "../../src/diff/report/text.js";
import { diffOf } from "./releases.js";

const sample = accept(
  diffOf(
    "struct a { __u32 x; __u32 y; };\n#define GET _IOR('a', 1, struct a)\n#define OLD 1",
    "struct a { __u32 x; __u32 w; __u32 y; };\n#define GET _IOR('a', 1, struct a)\n#define NEW 2",
  ),
  [
    { name: "OLD", reason: "Never used." },
    { name: "OLDER", reason: "Removed last year." },
  ],
);

/** A diff with `text` wherever a source has a say. */
function quoting(text: string): Diff {
  const name = { kind: "record", name: text, header: text } as const;
  const cell = { declaration: text, offset: 0 };
  const detail = { rule: "field-moved", verdict: "abi-break", message: text } as const;
  const change = {
    ...name,
    change: "changed" as const,
    verdict: detail.verdict,
    details: [detail, { ...detail, accepted: text }],
    at: { file: text, line: 1 },
    reaches: [name],
    members: [{ old: cell, new: cell, changed: true }],
  };
  const stale = [{ name: text, reason: text }];
  return {
    schema: 1,
    old: text,
    new: text,
    arches: [text],
    notes: [text],
    changes: [change],
    stale,
  };
}

function structureOf(markdown: string): string[] {
  const types = (node: { type: string; children?: (typeof node)[] }): string[] => [
    node.type,
    ...(node.children ?? []).flatMap(types),
  ];
  const tree = unified().use(remarkParse).use(remarkGfm).parse(markdown);
  return types(tree).filter((type) => type !== "text" && type !== "inlineCode");
}

test("the Markdown report", async () => {
  await expect(diffAsMarkdown(sample)).toMatchFileSnapshot("fixtures/report.md");
});

test.each([
  "<img src=x> <b>bold</b>",
  "[link](https://example.org) ![image](x) www.example.org me@example.org",
  "*a* __b__ ~~c~~ &lt; \\",
  "` `` ```\n```\n# heading\n- item",
  "`a <b> `c",
  "1. first",
])("%j adds no Markdown of its own", (text) => {
  expect(structureOf(diffAsMarkdown(quoting(text)))).toEqual(
    structureOf(diffAsMarkdown(quoting("word"))),
  );
});

test("mentions and issue numbers are code, which no forge links", () => {
  expect(diffAsMarkdown(quoting("ask @someone about #12"))).toContain("ask `@someone` about `#12`");
});

test("text cannot drive the terminal or start a line", () => {
  const report = diffAsText(quoting("a\u001b[2Jb\u009bc\u202ed\r\ne"), { color: false });
  expect(report).not.toMatch(/(?!\n)[\p{Cc}\u202e]/u);
  expect(report).not.toMatch(/^e/m);
  expect(report).toContain("a\\u001b[2Jb");
});

test("colour is only added", () => {
  const painted = diffAsText(sample, { color: true });
  expect(painted).toContain("\u001b[31mabi-break");
  expect(stripVTControlCharacters(painted)).toBe(diffAsText(sample, { color: false }));
});
