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

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join("\n");

test("Markdown fits a review comment, keeps the worst, and counts what it leaves out", () => {
  const diff = diffOf(
    `${lines(900, (n) => `#define GONE_${n} "${n}"`)}\nenum z { ${lines(3000, (n) => `Z${n},`)} };`,
    `${lines(900, (n) => `struct s${n} { __u8 a; };`)}\nenum z { NEW, ${lines(3000, (n) => `Z${n},`)} };`,
  );
  const report = diffAsMarkdown(diff);
  expect(report.length).toBeLessThanOrEqual(65_000);
  expect(report.length).toBeGreaterThan(64_000);
  expect(report).toContain("**1 abi-break, 900 source-break, 900 compatible.**");
  expect(report).toContain("and 2989 more, left out");
  expect(report.match(/`GONE_/g)).toHaveLength(900);
  const shown = report.match(/- record /g)?.length ?? 0;
  expect(report).toContain(`Left out, to fit a review comment: ${900 - shown} compatible.`);
  expect(report.match(/<details>/g)?.length).toBe(report.match(/<\/details>/g)?.length);
});

test("Markdown fits however long the texts of a source are", () => {
  const diff = quoting("` ".repeat(1000));
  const unread = Array.from({ length: 50 }, () => ({ release: "", file: diff.old, reason: "" }));
  const notes = Array.from({ length: 50 }, () => diff.old);
  expect(diffAsMarkdown({ ...diff, unread, notes }).length).toBeLessThanOrEqual(65_000);
});

test("what was not compared stands beside the totals", () => {
  const unread = [{ release: "new", file: "a.h", reason: "permission denied" }];
  const diff = { ...diffOf("", ""), unread };
  for (const summary of [false, true]) {
    const text = diffAsText(diff, { color: false, summary });
    for (const report of [text, diffAsMarkdown(diff, { summary })]) {
      expect(report).toContain("Incomplete: 1 file could not be compared");
      expect(report).toMatch(/not compared: `?a\.h`? in new: permission denied/);
      expect(report).not.toContain("No changes");
    }
  }
});

test("a chain of records gives a report that grows with its length", () => {
  const sizeAt = (length: number) => {
    const chain = lines(length, (n) => `struct s${n + 1} { struct s${n} a; __u32 z; };`);
    const diff = diffOf(`struct s0 { __u32 a; };${chain}`, `struct s0 { __u64 a; };${chain}`);
    expect(diff.changes.filter(({ verdict }) => verdict === "abi-break")).toHaveLength(length + 1);
    return JSON.stringify(diff).length;
  };
  expect(sizeAt(1600) / sizeAt(400)).toBeLessThan(4);
});
