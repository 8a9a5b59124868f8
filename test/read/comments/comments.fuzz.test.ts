import fc from "fast-check";
import { expect, test } from "vitest";
import { readCFile } from "../../../src/read/comments/c-file.js";
import { splitHighlights } from "../../../src/read/comments/highlights.js";
import { fuzzOptions } from "../../support/fuzz.js";
import { readFile } from "../../support/read.js";

const joined = (pieces: string[], separator: string, maxLength: number) =>
  fc
    .array(fc.constantFrom(...pieces), { maxLength, size: "max" })
    .map((all) => all.join(separator));

const code = joined(
  [
    ...'int struct union enum typedef const f a b __user __aligned(8) 1 ... "s"'.split(" "),
    ..."* ( ) [ ] { } ; , : = (* struct_group( DECLARE_BITMAP( SYSCALL_DEFINE1( TP_PROTO(".split(
      " ",
    ),
    ...[
      "\n#define f",
      "\n#if 0\n",
      "\\\n",
      "/* private: */",
      "/* public: */",
      "/** @a: A */",
      "/*",
    ],
  ],
  " ",
  25,
);
const heading = fc.constantFrom("f() -", "struct f -", "enum f:", "typedef f -", "var f -", "DOC:");
// Each # becomes a word that the comment holds only once.
const labelled = ["@a: #", "@b:", "@f.a: #", "Return: #", "Context:", "Note: #"];
const unlabelled = ["", "#", "\t#", "  * #", "# ::", "@# %# &#", "&struct #", "``#", "*# `#"];
const body = joined([...labelled, ...unlabelled], "\n * ", 12);

test("every word of a comment is shown, or a finding tells of its loss", () => {
  const property = fc.property(heading, body, code, (first, lines, declaration) => {
    const words: string[] = [];
    const comment = `/**\n * ${first} #\n * ${lines}\n */\n`.replaceAll("#", () => {
      words.push(`w${words.length}x`);
      return words.at(-1) as string;
    });
    const { pages, diagnostics } = readFile(readCFile, "a.c", { "a.c": comment + declaration });
    const shown = JSON.stringify(pages);
    const partMayGo =
      /private|#define/.test(declaration) ||
      diagnostics.some(({ code }) => /^(excess|duplicate|comment-name)/.test(code));
    fc.pre(!(partMayGo && lines.includes("@")));
    expect(words.filter((word) => !shown.includes(word))).toEqual([]);
  });
  fc.assert(property, fuzzOptions);
});

test("highlights lose nothing but their marks", () => {
  const texts = joined([..."@%&$`.-> _aA(\n\\", "struct ", "()", "``"], "", 30);
  const unmarked = (text: string) => text.replace(/[@%&`]/g, "");
  const property = fc.property(texts, (text) => {
    const pieces = splitHighlights(text).map((piece) => piece.text);
    expect(unmarked(pieces.join(""))).toBe(unmarked(text));
  });
  fc.assert(property, fuzzOptions);
});
