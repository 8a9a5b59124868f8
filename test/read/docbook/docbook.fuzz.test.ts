import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../../src/diagnostics/input-error.js";
import { blockElements, inlineElements } from "../../../src/read/docbook/elements/index.js";
import { readDocBook } from "../../../src/read/docbook/index.js";
import { fuzzOptions } from "../../support/fuzz.js";
import { readFile } from "../../support/read.js";

const read = (xml: string) => readFile(readDocBook, "page.xml", { "page.xml": xml });

const parts = "tgroup thead tbody row entry entrytbl tr td term member primary unknown".split(" ");
/** DocBook allows these no content, or none that a page shows. */
const silent = /^(#.*|void|varargs|sbr|co|footnoteref|manvolnum|refmeta|indexterm|inline.*)$/;
const names = [...blockElements.keys(), ...inlineElements.keys()].filter(
  (name) => !silent.test(name),
);
const attributes = ["", ` id="a"`, ` linkend="a"`, ` morerows="2"`, ` colspan="2"`];

const { content } = fc.letrec<{ content: string; element: string }>((tie) => ({
  content: fc
    .array(
      fc.oneof(
        { maxDepth: 5 },
        fc.constantFrom("WORD", " ", "&amp;"),
        tie("element"),
        tie("element"),
      ),
      { maxLength: 4 },
    )
    .map((children) => children.join("")),
  element: fc
    .tuple(
      fc.oneof(fc.constantFrom(...names), fc.constantFrom("table", "title", ...parts)),
      fc.constantFrom(...attributes),
      tie("content"),
    )
    .map(([name, attribute, inner]) => `<${name}${attribute}>${inner}</${name}>`),
}));

test("elements in any arrangement lose no text", () => {
  fc.assert(
    fc.property(content, (body) => {
      let count = 0;
      const xml = `<book>${body.replaceAll("WORD", () => `w${count++}w`)}</book>`;
      const shown = JSON.stringify(read(xml).pages.map(({ tree }) => tree.children));
      for (let i = 0; i < count; i++) expect(shown, xml).toContain(`w${i}w`);
    }),
    fuzzOptions,
  );
});

const scraps = [
  ...`< > </ /> <para> </para> <para " ' = & ; &a; &#0; &#x110000; %a; <!-- --> <? ?>`.split(" "),
  ...["<![CDATA[", "]]>", "<!DOCTYPE a [", "]>", "<!ENTITY a ", "<!ENTITY % a ", "SYSTEM", "<!["],
  ...[" ", "\n", "a", "\n!Ea.c", "<!", '<xi:include href="page.xml"/>'],
];

test("scraps of XML are read or refused, and nothing else", () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...scraps), { maxLength: 20 }), (pieces) => {
      try {
        expect(read(pieces.join("")).pages).not.toEqual([]);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    fuzzOptions,
  );
});
