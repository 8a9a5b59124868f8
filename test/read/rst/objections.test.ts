// Each verdict is that of Sphinx 9.1 with docutils 0.22 on the same markup.
import { expect, test } from "vitest";
import { readRst } from "./read.js";

const picture = "https://example.org/a.png";
const messagesOf = (markup: string) =>
  readRst({ "page.rst": `Title\n=====\n\n${markup}\n`, "one.txt": "x\n" }).messages;

test.each([
  [".. [1]\n\nx [1]_", "has no text"],
  [".. [#] a", "nothing refers to the footnote [1]"],
  ["x\n\n.. rst-class:: big", "no block follows"],
  ["- .. topic:: a\n\n     b", '"topic" cannot stand inside'],
  [".. note::\n\n   .. contents::", '"contents" cannot stand inside'],
  [".. sidebar:: a\n\n   .. sidebar:: b\n\n      c", '"sidebar" cannot stand inside'],
  [".. sidebar::\n   :subtitle: x\n\n   c", "needs a title"],
  [".. |a| replace:: _`t`", "may be used twice"],
  [".. |a| replace:: [#]_\n\n|a|\n\n.. [#] x", "may be used twice"],
  [".. |a| replace:: |b|", "|b| is not defined"],
  [".. |a| replace:: |a|", "defined by itself"],
  [`.. image:: ${picture}\n   :align: top`, "that is a block"],
  [`.. |a| image:: ${picture}\n   :align: left`, "in a substitution"],
  [`.. figure:: ${picture}\n   :figwidth: wide`, "not a length"],
  [".. list-table::\n   :header-rows: 1\n\n   * - a", "no row"],
  [".. list-table::\n   :stub-columns: 1\n\n   * - a", "no column"],
  [".. list-table::\n   :widths: 0\n\n   * - a", "more than 0"],
  [".. code:: c", "needs content"],
  [".. code:: c\n   :caption: x\n\n   a", 'an option of "code-block"'],
  [".. code-block:: c\n   :emphasize-lines: 2-1\n\n   a\n   b", "backwards"],
  [".. code-block:: no-such-lexer\n\n   a", "unknown language"],
  [".. literalinclude:: one.txt\n   :lines: 5", "none of its :lines:"],
  [".. literalinclude:: one.txt\n   :start-at: x\n   :start-after: x", "one option for its start"],
  [".. hlist::\n\n   text", "must be one list"],
  [".. glossary::\n\n   a\n     d\n   b\n     e", "needs a blank line"],
  [".. glossary::\n\n   a\n\n   b\n     e", "share a definition"],
  [".. glossary::\n\n   a\n     d\n\n   a\n     e", "a second term"],
  [".. index:: pair: a", "too few parts"],
  [".. meta::\n   :a b: c", "name=value"],
  [".. raw:: latex", "content or a :file:"],
  [".. role:: r(raw)\n\n:r:`x`", "without a :format:"],
])("%j is reported", (markup, words) => {
  expect(messagesOf(markup)).toEqual([expect.stringContaining(words)]);
});

test.each([
  ".. sidebar:: a\n\n   .. topic:: b\n\n      c",
  ".. |a| replace:: `b <https://example.org>`__ ``c__``\n\n|a|",
  `.. |a| image:: ${picture}\n   :align: top`,
  `.. figure:: ${picture}\n   :width: 3rem\n   :loading: lazy\n   :figname: f`,
  ".. csv-table::\n   :delim: 0x7c\n\n   a|b",
  ".. code-block:: brainfuck\n\n   +",
  ".. note::\n   :collapsible:\n\n   a",
  ".. versionremoved:: 1.0",
  ":cve:`2020-1234` :cwe:`787`",
])("%j is valid", (markup) => {
  expect(messagesOf(markup)).toEqual([]);
});

test("an escaped space is part of an image's path", () => {
  const { tree } = readRst({ "page.rst": ".. image:: a\\ b.png\n", "a b.png": "" });
  expect(tree.children).toMatchObject([{ source: { file: "a b.png" } }]);
});
