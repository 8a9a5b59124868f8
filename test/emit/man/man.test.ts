import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { namePages, type PageHead, pageName, pathOf } from "../../../src/emit/man/names.js";
import { manBody } from "../../../src/emit/man/page.js";
import { escapeText, filledLines, unfilledLines } from "../../../src/emit/man/roff.js";
import { topicReader } from "../../../src/pipeline/man/topics.js";
import { firstSentence } from "../../../src/text/first-sentence.js";
import { listMarkers } from "../../../src/tree/list-markers.js";
import { text } from "../../../src/tree/text.js";
import { kerndoc, scratch } from "../../support/cli.js";
import { goldenTests } from "../../support/golden.js";

describe("sources and their man pages", () => {
  goldenTests(new URL("cases", import.meta.url), (_, files) => {
    const cwd = scratch(
      Object.fromEntries(Object.entries(files).map(([path, text]) => [`lamp/${path}`, text])),
    );
    const env = { SOURCE_DATE_EPOCH: "86400" };
    const { stdout, stderr } = kerndoc(["man", "lamp", "--out", "out"], { cwd, env });
    const pages = readdirSync(join(cwd, "out"), { recursive: true, encoding: "utf8" })
      .filter((path) => /\.\d$/.test(path))
      .sort()
      .map((path) => `=== ${path} ===\n${readFileSync(join(cwd, "out", path), "utf8")}`);
    return [stderr, stdout, ...pages].join("");
  });
});

const paragraph = (words: string) => ({ type: "paragraph", children: [text(words)] });

const termWith = (words: string, body) => ({
  type: "definitionList",
  kind: "definition",
  children: [
    {
      type: "definitionItem",
      children: [
        { type: "term", children: [text(words)] },
        { type: "definition", children: [body] },
      ],
    },
  ],
});

const blocksWith = (words: string) => [
  paragraph(words),
  termWith(words, paragraph(words)),
  termWith(words, { type: "codeBlock", value: words }),
  { type: "footnote", label: words, children: [paragraph(words)] },
  { type: "lineBlock", children: [{ type: "line", children: [text(words)] }] },
];

const ownRequest = /^\.(?:SH DESCRIPTION|PP|TP 4|RS 4|RE|nf|fi)$/;

test("a term that ends in a no-break space leaves the next line alone", () => {
  const body = manBody([termWith("dim\u00a0", { type: "codeBlock", value: "x" })], () => undefined);
  expect(body).toContain("\ndim\\ \n.RS 4\n");
});

test("a tab in a listing reaches the next stop of eight, across fonts and escapes", () => {
  const children = [text("\ta-b"), { type: "strong", children: [text("c")] }, text("\td\n\t\te")];
  expect(manBody([{ type: "preformatted", children }], () => undefined)).toContain(
    `\n        a\\-b\\fBc\\fR    d\n${" ".repeat(16)}e\n`,
  );
});

test("an anchor gives the section that holds it, and an unknown one gives nothing", () => {
  const section = (ids: string[], ...body) => ({
    type: "section",
    ids,
    children: [{ type: "heading", children: [] }, ...body],
  });
  const [dim, glow] = [paragraph("dims"), { ...paragraph("glows"), ids: ["inner"] }];
  const children = [section(["top"], section(["dim", "second"], dim), section(["glow"], glow))];
  const read = topicReader([{ name: "lamp", tree: { children } }], (prose) => prose);
  const at = (anchor: string, page = "lamp") => read({ at: { page, anchor } });
  expect([at("dim"), at("second"), at("inner")]).toEqual([[dim], [dim], [glow]]);
  expect([at("gone"), at("dim", "other")]).toEqual([undefined, undefined]);
});

test.each([
  ["Dims it, e.g. By half. Then waits.", "Dims it, e.g. By half."],
  ["Sets LAMP_V2. Then waits.", "Sets LAMP_V2."],
  ["Dims it\n\nThen waits.", "Dims it"],
])("the first sentence of %j", (prose, sentence) => {
  expect(firstSentence(prose)).toBe(sentence);
});

test("no text becomes a request, an escape of its own or the end of a cell", () => {
  const pieces = [
    ".",
    "'",
    "\\",
    "\n",
    " ",
    "\t",
    "\r",
    "T}",
    "so",
    '"',
    "é",
    "\u00a0",
    "\ud800",
    "\0",
    "x".repeat(70),
  ];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 30 }).map((all) => all.join(""));
  fc.assert(
    fc.property(texts, (words) => {
      const escaped = escapeText(words);
      const body = manBody(blocksWith(words), () => undefined)
        .split("\n")
        .filter((line) => !ownRequest.test(line));
      for (const line of [
        ...filledLines(escaped),
        ...unfilledLines(escaped).slice(1, -1),
        ...body,
      ]) {
        expect(line).toMatch(/^(?![.']|T\})[ -~]*$/);
        expect(line.replace(/\\(?:[e& -]|\((?:dq|aq)|\[u[\dA-F]+\])/g, "")).not.toContain("\\");
      }
    }),
  );
});

test.each([
  ["Locking / the rules", "Locking-the-rules"],
  ["../../etc/passwd", "etc-passwd"],
  ["--help.", "help"],
  ["é".repeat(200), "é".repeat(50)],
])("the page for %s is %s", (title, name) => {
  expect(pageName(title)).toBe(name);
});

test("names that differ in case are told apart only where the file system would not", () => {
  const head = (kind: PageHead["kind"], name: string): PageHead => ({
    section: 9,
    kind,
    names: [name],
    summary: "",
    file: "a.h",
    at: { file: "a.h", line: 1 },
  });
  const paths = (ignoresCase: boolean) =>
    namePages([head("macro", "DIM"), head("function", "dim")], ignoresCase, () => {}).map(pathOf);
  expect(paths(false)).toEqual(["man9/dim.9", "man9/DIM.9"]);
  expect(paths(true)).toEqual(["man9/dim.9", "man9/DIM.macro.9"]);
});

test.each([
  ["upperroman", 48, ["XLVIII.", "XLIX."]],
  ["loweralpha", 26, ["z.", "27."]],
] as const)("a list in %s from %i", (numbering, start, markers) => {
  const item = { type: "listItem" as const, children: [] };
  expect(listMarkers({ type: "list", numbering, start, children: [item, item] })).toEqual(markers);
});
