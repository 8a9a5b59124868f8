import fc from "fast-check";
import { expect, test } from "vitest";
import { standardDirectives } from "../../../src/read/rst/directives/index.js";
import { standardRoles } from "../../../src/read/rst/roles/index.js";
import type { Node } from "../../../src/tree/nodes.js";
import { walk } from "../../../src/tree/walk.js";
import { fuzzOptions } from "../../support/fuzz.js";
import { readRst } from "./read.js";

// Each % becomes a word that the document holds only once.
const lineStarts = [
  ...["", "", "", "% ", "- ", "* - ", "1. ", "#. ", "(i) ", ":%: ", "-a  ", "| ", ">>> ", "-- "],
  ...[".. ", ".. [#] ", ".. [%] ", ".. note:: ", ".. nosuch:: ", ".. topic:: ", ".. rubric:: "],
  ...[".. flat-table:: ", ".. list-table:: ", ".. table:: ", ".. code::"],
  ...[".. csv-table:: ", ".. figure:: a.png", ".. epigraph:: ", ".. parsed-literal:: "],
];
const inlines = [
  ...[" % ", " % ", " ", "*", "**", "`", "``", "_", "|", "\\ ", "::", " : ", '"', "--", "中", "\t"],
  ...[" *%* ", " :sub:`%` ", " `% <%>`_ ", " %_ ", " [#]_ ", " |%| ", " _`%` ", " http://% "],
  ...[" :ref:`%` ", " :cspan:`1` ", " name_ ", " |use| ", " %__ "],
];
// What a definition swallows is rightly not shown, so an empty comment closes each one.
const definitions = [".. _name:", ".. _name: http://a", ".. |use| replace:: _`a`", ".. contents::"];
const wholeLines = [
  ...["", "", "", "====", "------------", "==== ====", "---- ----", "%  %", "::"],
  ...["+------+------+", "| %| %|", "+======+======+", "+------+      +"],
  ...definitions.map((definition) => `${definition}\n\n..\n`),
];

const line = fc.tuple(
  fc.constantFrom("", "", "", "", "  ", "   ", "     "),
  fc.oneof(
    fc.constantFrom(...wholeLines),
    fc
      .tuple(
        fc.constantFrom(...lineStarts),
        fc.array(fc.constantFrom(...inlines), { maxLength: 5 }),
      )
      .map(([start, rest]) => start + rest.join("")),
  ),
);

const documents = fc.array(line, { maxLength: 25, size: "max" }).map((lines) => {
  const words: string[] = [];
  const text = lines
    .map((parts) => parts.join(""))
    .join("\n")
    .replaceAll("%", () => {
      words.push(`w${String(words.length).padStart(3, "0")}x`);
      return words.at(-1) as string;
    });
  return { text, words };
});

test("every word of a document is somewhere in its tree", () => {
  fc.assert(
    fc.property(documents, ({ text, words }) => {
      // Words that happen to fall into a target or a substitution are not meant to show.
      fc.pre(!/(^|\s)__\s|\.\.\s+[_|](?!name:|use\| r)/.test(text));
      // A field list at the very top would be metadata, which is plain text.
      const tree = JSON.stringify(readRst(`Start.\n\n${text}`).tree);
      expect(words.filter((word) => !tree.includes(word))).toEqual([]);
    }),
    fuzzOptions,
  );
});

test("ids are unique, and every link within the page leads to one", () => {
  fc.assert(
    fc.property(documents, ({ text }) => {
      const ids: string[] = [];
      const wanted: string[] = [];
      walk(readRst(text).tree, (node) => {
        ids.push(...(node.ids ?? []));
        wanted.push(...idsWantedBy(node));
      });
      expect(ids).toEqual([...new Set(ids)]);
      expect(wanted.filter((id) => !ids.includes(id))).toEqual([]);
    }),
    fuzzOptions,
  );
});

function idsWantedBy(node: Node): string[] {
  if (node.type === "root") return node.labels.map(({ id }) => id);
  if (node.type === "link") return node.url.startsWith("#") ? [node.url.slice(1)] : [];
  if (node.type === "footnote") return node.backlinks;
  if (node.type === "heading") return node.backlink ? [node.backlink] : [];
  return node.type === "footnoteReference" ? [node.target] : [];
}

test("any text is read, and its faults are reported at lines that it has", () => {
  const unit = fc.constantFrom(..."*`|_\\:.-=+[]<>#@ \n\n\t\0a1é中\ud800");
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 200, size: "max" }), (text) => {
      const lineCount = text.split("\n").length;
      const { diagnostics } = readRst(text);
      expect(diagnostics.filter(({ line }) => line < 1 || line > lineCount)).toEqual([]);
    }),
    fuzzOptions,
  );
});

const value = fc.constantFrom(
  ...["", "", "0", "1", "-1", "2 3", "1-", "999999999999", "a", "a b", "a_", "b.txt", "*", "left"],
  ...[
    '"',
    "\\",
    "(",
    "a(a)",
    "a <b>",
    "\ud800(1)",
    "!",
    "~",
    "{",
    "html",
    "10%",
    "pair: a;",
    "tab",
    "\ud800",
  ],
);
const contents = ["", "a", "* - a\n     - b", 'a,"b', "a\n   =", "= =\n   a b\n   = ="];

const directiveCalls = fc
  .constantFrom(...Object.entries(standardDirectives))
  .chain(([name, { options = {} }]) =>
    fc
      .tuple(
        value,
        fc.subarray(Object.keys(options), { maxLength: Math.min(3, Object.keys(options).length) }),
        fc.infiniteStream(value),
        fc.constantFrom(...contents),
      )
      .map(([argument, chosen, values, content]) => {
        const fields = chosen.map((option) => `   :${option}: ${values.next().value}\n`);
        return `.. ${name}:: ${argument}\n${fields.join("")}\n   ${content}`;
      }),
  );
const roleCalls = fc
  .tuple(fc.constantFrom(...Object.keys(standardRoles)), value)
  .map(([name, text]) => `:${name}:\`${text}\``);

test("every directive and role takes any call, and shows a problem only with a diagnostic", () => {
  fc.assert(
    fc.property(fc.array(fc.oneof(directiveCalls, roleCalls)), (calls) => {
      const { tree, diagnostics } = readRst(
        { "page.rst": calls.join("\n\n"), "b.txt": "a\tb\n\nc\n" },
        [{ start: ({ settings }) => Object.assign(settings, { manpagesUrl: "/{page}" }) }],
      );
      const reported = diagnostics.map(({ message }) => message);
      walk(tree, (node) => {
        if ("message" in node) expect(reported).toContain(node.message);
      });
    }),
    fuzzOptions,
  );
});
