// remark copies all that it has read whenever a list, a quote or an underlined heading ends, so its
// time is quadratic in a document's length. It is therefore given a long document piece by piece.
// A cut is made only where a new top-level block starts, which remark itself confirms.
//
// Each piece is read twice. The first reading finds only its blocks: where it may end, what it
// defines, and whether a paragraph would cost too much. The second reads its inline markup too.
import type * as md from "mdast";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { InputError } from "../../diagnostics/input-error.js";
import { limits, pastLimit } from "../../diagnostics/limits.js";
import { checkBlocks, checkInlines } from "./bounds.js";

const parser = unified().use(remarkParse).use(remarkGfm).freeze();

const inlineConstructs = [
  ...[
    "attention",
    "strikethrough",
    "codeText",
    "htmlText",
    "characterEscape",
    "characterReference",
  ],
  ...[
    "labelStartLink",
    "labelStartImage",
    "labelEnd",
    "gfmFootnoteCall",
    "gfmPotentialFootnoteCall",
  ],
  ...["autolink", "emailAutolink", "protocolAutolink", "wwwAutolink"],
];

/** Leaves the content of each paragraph as plain text. */
const blockParser = unified()
  .use(remarkParse)
  .use(remarkGfm)
  .use(function withoutInlines() {
    const { micromarkExtensions, fromMarkdownExtensions = [] } = this.data();
    micromarkExtensions?.push({ disable: { null: inlineConstructs } });
    // The one transform is a second search for bare addresses.
    for (const extension of fromMarkdownExtensions.flat()) extension.transforms = [];
  })
  .freeze();

interface Piece {
  /** How many lines of the document come before it. */
  start: number;
  text: string;
  /** From the first reading. */
  nodes: md.RootContent[];
}

/** Gives the tree that remark gives for the whole text. `least` is a piece's length in lines. */
export function parseInPieces(text: string, file: string, least = 400): md.Root {
  checkBlocks(text, file);
  const pieces = cut(text.split("\n"), file, least);
  const defined = new Set(pieces.flatMap(({ nodes }) => nodes.flatMap(labelsDefinedIn)));
  const children = pieces.flatMap((piece) => {
    for (const node of piece.nodes) checkParagraphs(node, file, piece.start);
    const nodes = parseFully(piece.text, defined);
    for (const node of nodes) moveDown(node, piece.start);
    return nodes;
  });
  return { type: "root", children };
}

function cut(lines: readonly string[], file: string, least: number): Piece[] {
  const pieces: Piece[] = [];
  for (let start = 0, length = least; start < lines.length; ) {
    let end = Math.min(start + length, lines.length);
    while (end < lines.length && !mayStartBlock(lines, end)) end++;
    if (end - start > limits.markdownBlock) {
      throw new InputError(pastLimit("markdownBlock", "this block"), { file, line: start + 1 });
    }
    const text = lines.slice(start, end).join("\n");
    const nodes = end === lines.length ? blockParser.parse(text).children : closedBlocks(text);
    if (nodes) pieces.push({ start, text, nodes });
    [start, length] = nodes ? [end, least] : [start, 2 * (end - start)];
  }
  return pieces;
}

/** After a blank line, only an indented line or another item carries on a block. */
function mayStartBlock(lines: readonly string[], index: number): boolean {
  return lines[index - 1] === "" && /^(?![-+*](?:\s|$)|\d+[.)])\S/.test(lines[index] ?? "");
}

/** Undefined if the text ends inside a listing or HTML, which would swallow what follows. */
function closedBlocks(text: string): md.RootContent[] | undefined {
  const { children } = blockParser.parse(`${text}\nprobe`);
  return children.pop()?.type === "paragraph" ? children : undefined;
}

function checkParagraphs(node: md.Nodes, file: string, start: number): void {
  if (node.type === "paragraph" || node.type === "heading" || node.type === "tableCell") {
    const text = node.children.map((child) => ("value" in child ? child.value : "\n")).join("");
    checkInlines(text, { file, line: start + (node.position?.start.line ?? 0) });
  } else if ("children" in node) {
    for (const child of node.children) checkParagraphs(child, file, start);
  }
}

/** remark takes `[label]` for a reference only if it sees a definition, so it is shown one. */
function parseFully(text: string, defined: ReadonlySet<string>): md.RootContent[] {
  const used = new Set(text.match(/(?<=\[)(?:[^[\]\\]|\\.){1,999}(?=\])/g)?.map(identifier));
  const definitions = [...used].filter((label) => defined.has(label));
  if (definitions.length === 0) return parser.parse(text).children;
  const prelude = `${definitions.map((label) => `[${label}]: #\n\n`).join("")}***\n`;
  const [, ...children] = parser.parse(prelude + text).children.slice(definitions.length);
  for (const node of children) moveDown(node, -(2 * definitions.length + 1));
  return children;
}

function identifier(label: string): string {
  return label.replace(/\s+/g, " ").trim().toLowerCase().toUpperCase().toLowerCase();
}

function labelsDefinedIn(node: md.Nodes): string[] {
  if (node.type === "definition") return [node.identifier];
  const inner = "children" in node ? node.children.flatMap(labelsDefinedIn) : [];
  return node.type === "footnoteDefinition" ? [`^${node.identifier}`, ...inner] : inner;
}

function moveDown(node: md.Nodes, lines: number): void {
  if (node.position) node.position.start.line += lines;
  if ("children" in node) for (const child of node.children) moveDown(child, lines);
}
