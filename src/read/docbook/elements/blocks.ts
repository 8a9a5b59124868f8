import type { Block, Container, Inline } from "../../../tree/nodes.js";
import { text, textOfAll } from "../../../tree/text.js";
import { partition, type XmlElement, type XmlNode, xmlText } from "../xml/nodes.js";
import { type BlockRule, type Converter, joined, type Rules } from "./rule.js";

export const contents: BlockRule = (element, page) => page.blocks(element);

/** An element's title as one line, and its other children. */
export function splitTitle(element: XmlElement, page: Converter): [Inline[], XmlNode[]] {
  const [titles, body] = partition(element.children, "title");
  const lines = titles.map((title) => page.line(title.children));
  return [joined(lines, " "), body];
}

export const rubric: BlockRule = (element, page) => [
  { type: "rubric", children: page.line(element.children) },
];

const admonition: BlockRule = (element, page) => {
  const [title, body] = splitTitle(element, page);
  const kind = element.name;
  const words = title.length > 0 ? title : [text(kind.charAt(0).toUpperCase() + kind.slice(1))];
  const heading: Block = { type: "heading", children: words, at: element.at };
  return [{ type: "admonition", kind, children: [heading, ...page.blocks(element, body)] }];
};

const container =
  (kind: Container["kind"]): BlockRule =>
  (element, page) => {
    const [title, body] = splitTitle(element, page);
    const children = page.blocks(element, body);
    if (title.length > 0) {
      const type = kind === "plain" ? "rubric" : "heading";
      children.unshift({ type, children: title, at: element.at });
    }
    return [{ type: "container", kind, classes: [element.name], children }];
  };

/** A paragraph that starts with its title, run in. */
const formalParagraph: BlockRule = (element, page) => {
  const [title, body] = splitTitle(element, page);
  const blocks = page.blocks(element, body);
  if (title.length === 0) return blocks;
  const lead: Inline = { type: "strong", children: title };
  const [first] = blocks;
  if (first?.type !== "paragraph") return [{ type: "paragraph", children: [lead] }, ...blocks];
  first.children.unshift(lead, text(" "));
  return blocks;
};

/** DocBook seldom names a listing's language, and most in the kernel's books are C. */
function languageOf(element: XmlElement, code: string): string | undefined {
  const looksLikeC = /[;{]$|^#(define|include)\b/m.test(code);
  const isProgram = element.name === "programlisting" || element.name === "funcsynopsisinfo";
  return element.attributes.get("language") ?? (isProgram && looksLikeC ? "c" : undefined);
}

/** Drops the blank lines that setting the tags on lines of their own puts around a listing. */
function trimListing(nodes: Inline[]): void {
  const first = nodes[0];
  if (first?.type === "text") {
    const indent = first.value.length - first.value.trimStart().length;
    first.value = first.value.slice(first.value.lastIndexOf("\n", indent) + 1);
  }
  const last = nodes.at(-1);
  if (last?.type === "text") last.value = last.value.trimEnd();
}

const verbatim: BlockRule = (element, page) => {
  page.callouts = 0;
  const inlines = page.inlines(element.children);
  const isPlain = inlines.every((node) => node.type === "text");
  const children = isPlain ? [text(textOfAll(inlines))] : inlines;
  trimListing(children);
  if (!isPlain) return [{ type: "preformatted", children }];
  const value = textOfAll(children);
  const language = languageOf(element, value);
  const isNumbered = element.attributes.get("linenumbering") === "numbered";
  return [
    {
      type: "codeBlock",
      value,
      ...(language && { language }),
      ...(isNumbered && { firstLine: 1 }),
    },
  ];
};

const quotation: BlockRule = (element, page) => {
  const [attributions, body] = partition(element.children, "attribution");
  const credits = attributions.map((credit) =>
    page.from(credit, { type: "attribution", children: page.line(credit.children) }),
  );
  return [{ type: "blockQuote", children: [...page.blocks(element, body), ...credits] }];
};

const problem: BlockRule = (element) => [
  { type: "problem", value: xmlText(element), message: element.attributes.get("message") ?? "" },
];

export const blockRules: Rules<BlockRule> = {
  "para simpara partintro highlights informalexample informalequation programlistingco": contents,
  // The site makes its own tables of contents, so these are empty.
  "toc lot beginpage areaspec area": contents,
  "title subtitle titleabbrev bridgehead": rubric,
  formalpara: formalParagraph,
  "note tip important caution warning": admonition,
  "example equation legalnotice authorblurb": container("plain"),
  abstract: container("topic"),
  sidebar: container("sidebar"),
  "programlisting screen literallayout synopsis funcsynopsisinfo": verbatim,
  "blockquote epigraph": quotation,
  "#problem": problem,
};
