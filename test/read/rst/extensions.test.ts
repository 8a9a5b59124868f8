import { expect, test } from "vitest";
import { directive, MarkupError, type RstExtension } from "../../../src/read/rst/directive.js";
import { splitLines } from "../../../src/read/rst/lines.js";
import { integer } from "../../../src/read/rst/options.js";
import { text, textOf } from "../../../src/tree/text.js";
import { readRst } from "./read.js";

test("a directive gets its options parsed, and its refusal is reported", () => {
  const repeat = directive({
    arguments: { required: 1 },
    options: { times: integer },
    run({ arguments: [word = ""], options: { times = 1 }, at }) {
      if (times > 3) throw new MarkupError("too often");
      return [{ type: "paragraph", children: [text(word.repeat(times))], at }];
    },
  });
  const source = ".. repeat:: ab\n   :times: 2\n.. repeat:: ab\n   :times: 4\n";
  const { tree, messages } = readRst(source, [{ directives: { repeat } }]);
  expect(textOf(tree)).toBe("abab\n\n.. repeat:: ab\n   :times: 4");
  expect(messages).toEqual(["page.rst:3: error: repeat: too often [bad-directive]"]);
});

test("a fault in generated lines is reported where they came from", () => {
  const generate = directive({
    run: (_, parser) =>
      parser.blocks(splitLines("fine\n\nfine\n*wrong", { file: "a.c", line: 10 })),
  });
  const { diagnostics } = readRst(".. generate::", [{ directives: { generate } }]);
  expect(diagnostics).toMatchObject([{ file: "a.c", line: 13, code: "unclosed-markup" }]);
});

test("a name without a domain is tried in the default one", () => {
  const extension: RstExtension = { roles: { "c:func": ({ name }) => [text(name)] } };
  const { tree } = readRst(":func:`a`\n\n.. default-domain:: py\n\n:func:`a`", [extension]);
  expect(textOf(tree)).toBe("c:func\n\na()");
});

test("settings choose the punctuation, the sections' labels and where manual pages are", () => {
  const extension: RstExtension = {
    start({ settings }) {
      settings.smartPunctuation = "quotes";
      settings.sectionLabelDepth = 2;
      settings.manpagesUrl = "https://man.example/{section}/{page}";
    },
  };
  const { tree } = readRst('"A" -- *b*\n==========\n\nC\n-\n\nD\n~\n\n:manpage:`open(2)`', [
    extension,
  ]);
  expect(tree.labels.map(({ name, title }) => [name, title])).toEqual([
    ['page:"a" -- *b*', "“A” -- b"],
    ["page:c", "C"],
  ]);
  expect(JSON.stringify(tree)).toContain('"url":"https://man.example/2/open"');
});

test.each([
  ["'ht' in builder", true],
  ["'ht' not in builder", false],
  ["'ht' in ('html')", true],
  ["'ht' in ('html',)", false],
  ["'ht' in ['html']", false],
  ["builder in ['man', 'html']", true],
])("the condition %s is %s, as in Python", (condition, holds) => {
  const { tree, messages } = readRst(`.. ifconfig:: ${condition}\n\n   shown\n`);
  expect(messages).toEqual([]);
  expect(tree.children).toHaveLength(holds ? 1 : 0);
});
