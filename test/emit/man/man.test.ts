import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { listMarkers } from "../../../src/emit/man/list-markers.js";
import { namePages, type PageHead, pageName, pathOf } from "../../../src/emit/man/names.js";
import { escapeText, filledLines, unfilledLines } from "../../../src/emit/man/roff.js";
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
    "\ud800",
    "\0",
    "x".repeat(70),
  ];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 30 }).map((all) => all.join(""));
  fc.assert(
    fc.property(texts, (text) => {
      const escaped = escapeText(text);
      for (const line of [...filledLines(escaped), ...unfilledLines(escaped).slice(1, -1)]) {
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
