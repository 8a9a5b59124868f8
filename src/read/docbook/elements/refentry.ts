// Reference pages take the shape that their reStructuredText successors have, since the model
// reads both from the tree alone: a title, then Name, Synopsis and the other sections.
import type { Block, Signature } from "../../../tree/nodes.js";
import { text } from "../../../tree/text.js";
import { childNamed, isBlank, partition, wordsOf, type XmlElement } from "../xml/nodes.js";
import { contents } from "./blocks.js";
import { headingFor, section } from "./divisions.js";
import { type BlockRule, type Converter, joined, type Rules } from "./rule.js";

const refentry: BlockRule = (element, page) => [
  { type: "section", children: [headingFor(element, page), ...page.blocks(element)] },
];

/** Its title heads the page, and its volume number means something only to `man`. */
const refmeta: BlockRule = (element, page) =>
  page.blocks(element, partition(element.children, "refentrytitle", "manvolnum")[1]);

const nameSection: BlockRule = (element, page) => {
  const [names, rest] = partition(element.children, "refname", "refdescriptor");
  const [purposes, others] = partition(rest, "refpurpose");
  const run = (parts: XmlElement[]) =>
    joined(
      parts.map((part) => page.line([part])),
      ", ",
    );
  const children = joined([run(names), run(purposes)], " - ");
  const summary: Block = { type: "paragraph", children, at: element.at };
  return [section("Name", element, [summary, ...page.blocks(element, others)])];
};

function signatureOf(prototype: XmlElement, page: Converter): Signature {
  const [heads, others] = partition(prototype.children, "modifier", "funcdef");
  const lines = (parts: typeof others) => parts.map((part) => page.line([part]));
  const parameters = lines(others.filter((part) => !isBlank(part)));
  const children = [
    ...joined(lines(heads), " "),
    text("("),
    ...joined(parameters, ", "),
    text(")"),
  ];
  const definition = childNamed(prototype, "funcdef");
  const name = definition && childNamed(definition, "function");
  return { type: "signature", children, at: prototype.at, ...(name && { name: wordsOf(name) }) };
}

const prototype: BlockRule = (element, page) => [
  { type: "declaration", kind: "function", children: [signatureOf(element, page)] },
];

export const refentryRules: Rules<BlockRule> = {
  refentry,
  refmeta,
  refnamediv: nameSection,
  funcprototype: prototype,
  "funcsynopsis cmdsynopsis refmiscinfo refclass": contents,
};
