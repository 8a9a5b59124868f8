// Blocks as lines of man(7). Each block begins with the macro that sets it apart from the last.

import { longestLength } from "../../text/longest.js";
import { listMarkers } from "../../tree/list-markers.js";
import type {
  Block,
  DefinitionItem,
  Inline,
  Line,
  LineBlock,
  List,
  Table,
} from "../../tree/nodes.js";
import { imageText, splitTitles } from "../../tree/plain-output.js";
import { tableParts } from "../../tree/table-cells.js";
import { text, textOf } from "../../tree/text.js";
import {
  escapeRuns,
  type Font,
  plainTextOf,
  type Run,
  runsOf,
  type TitleOf,
  withoutTabs,
  withoutTags,
} from "./inlines.js";
import { argument, escapeText, filledLines, textLine, unfilledLines } from "./roff.js";
import { rowsAsList, tblLines } from "./table.js";

export interface Position {
  readonly titleOf: TitleOf;
  /** How many sections are open. */
  readonly depth: number;
  /** The columns that the indentation leaves of a terminal with 80. */
  readonly width: number;
}

const indentStep = 4;

export function blockLines(blocks: readonly Block[], position: Position): string[] {
  return blocks.flatMap((block, n) =>
    isOnlyAnAnchor(block, blocks[n + 1]) ? [] : linesOf(block, position),
  );
}

/**
 * A page declares a name for links to lead to, and then shows it again in a prototype or in the
 * caption of a table.
 */
function isOnlyAnAnchor(block: Block, next: Block | undefined): boolean {
  const [signature, description] = block.type === "declaration" ? block.children : [];
  if (signature?.type !== "signature" || description || !signature.name || !next) return false;
  const shown = next.type === "table" ? next.children[0] : next;
  const isNameAlone = /^(?:\w+ )?\w+$/.test(textOf(signature));
  return isNameAlone && !!shown && textOf(shown).split(/\W+/).includes(signature.name);
}

function linesOf(block: Block, position: Position): string[] {
  const paragraph = (inlines: readonly Inline[], font?: Font): string[] => {
    const lines = filledLines(escapeRuns(runsOf(inlines, position.titleOf, font)));
    return lines.length > 0 ? [".PP", ...lines] : [];
  };
  switch (block.type) {
    case "section":
      return section(block.children, position);
    case "paragraph":
      return paragraph(block.children);
    case "heading":
    case "rubric":
    case "caption":
    case "signature":
      return paragraph(block.children, "B");
    case "attribution":
      return paragraph([text("— "), ...block.children]);
    case "transition":
      return paragraph([text("* * *")]);
    case "image":
      return paragraph([text(imageText(block))]);
    case "rawHtml":
      return paragraph([text(withoutTags(block.value))]);
    case "graph":
      return block.language === "dot"
        ? listing([{ text: block.value, font: "R" }], position)
        : paragraph([text(`[image: ${block.alt ?? "a drawing"}]`)]);
    case "codeBlock":
    case "mathBlock":
    case "problem":
      return listing([{ text: block.value, font: "R" }], position);
    case "preformatted":
      return listing(runsOf(block.children, position.titleOf), position);
    case "lineBlock":
      return [".PP", ...unfilledLines(linesOfLineBlock(block, "", position).join("\n"))];
    case "blockQuote":
      return indented(block.children, indentStep, position);
    case "list":
      return list(block, position);
    case "definitionList": {
      const indent = block.kind === "field" ? fieldIndent(block.children) : indentStep;
      return block.children.flatMap((item) => definition(item, indent, position));
    }
    case "footnote":
      return tagged([`[${escapeText(block.label)}]`], block.children, indentStep, position);
    case "admonition":
    case "declaration": {
      const { titles, body } = splitTitles(block.children);
      return [...blockLines(titles, position), ...indented(body, indentStep, position)];
    }
    case "container":
      return block.kind === "contents" ? [] : blockLines(block.children, position);
    case "figure":
      return blockLines(block.children, position);
    case "table":
      return table(block, position);
    case "toctree":
    case "comment":
    case "target":
      return [];
  }
}

function table(node: Table, position: Position): string[] {
  const { captions, rows } = tableParts(node);
  // The older DVB chapters set their prose in tables of one column.
  if (rows.every((row) => row.children.length === 1 && !row.header)) {
    const cells = rows.flatMap((row) => row.children.flatMap((cell) => cell.children));
    return blockLines([...captions, ...cells], position);
  }
  const body =
    tblLines(rows, position.width, position.titleOf) ?? blockLines(rowsAsList(rows), position);
  return [...blockLines(captions, position), ...body];
}

/** man(7) has two levels of headings. A deeper one is a paragraph in bold. */
function section(children: readonly Block[], position: Position): string[] {
  const [heading, ...body] = children;
  const { depth, titleOf } = position;
  const inner = { ...position, depth: depth + 1 };
  if (heading?.type !== "heading" || depth > 1) return blockLines(children, inner);
  const title = plainTextOf(runsOf(heading.children, titleOf));
  const lines = blockLines(body, inner);
  if (lines[0] === ".PP") lines.shift();
  return [
    depth === 0 ? `.SH ${argument(title.toUpperCase())}` : `.SS ${argument(title)}`,
    ...lines,
  ];
}

/** Code is indented, except at depth 0, where `manBody` puts the synopsis for that reason. */
function listing(runs: readonly Run[], { depth }: Position): string[] {
  const escaped = escapeRuns(withoutTabs(runs));
  if (escaped === "") return [];
  const lines = unfilledLines(escaped);
  return depth === 0 ? [".PP", ...lines] : [".PP", `.RS ${indentStep}`, ...lines, ".RE"];
}

function linesOfLineBlock(node: LineBlock | Line, indent: string, position: Position): string[] {
  if (node.type === "line") {
    return [indent + escapeRuns(runsOf(node.children, position.titleOf)).replaceAll("\n", " ")];
  }
  return node.children.flatMap((child) =>
    linesOfLineBlock(child, child.type === "line" ? indent : `${indent}  `, position),
  );
}

function indented(blocks: readonly Block[], indent: number, position: Position): string[] {
  const lines = blockLines(blocks, { ...position, width: position.width - indent });
  return lines.length > 0 ? [`.RS ${indent}`, ...lines, ".RE"] : [];
}

/** Blocks that hang from one or more tags, which are escaped already. */
function tagged(
  tags: readonly string[],
  blocks: readonly Block[],
  indent: number,
  position: Position,
): string[] {
  const heads = tags.flatMap((tag, n) => [
    n === 0 ? `.TP ${indent}` : `.TQ ${indent}`,
    textLine(tag.replaceAll("\n", " ").trimStart()) || "\\&",
  ]);
  const [first, ...rest] = blocks;
  if (first?.type !== "paragraph") return [...heads, ...indented(blocks, indent, position)];
  const lead = filledLines(escapeRuns(runsOf(first.children, position.titleOf)));
  return [...heads, ...lead, ...indented(rest, indent, position)];
}

const widestFieldName = 16;

/** Short names leave room for each value on the same line. */
function fieldIndent(items: readonly DefinitionItem[]): number {
  const names = items.flatMap(({ children }) => children.filter(({ type }) => type === "term"));
  const widest = longestLength(names.map(textOf));
  return widest > widestFieldName ? indentStep : widest + 2;
}

function definition({ children }: DefinitionItem, indent: number, position: Position): string[] {
  const terms = children.filter((child) => child.type === "term");
  const tags = terms.map((term) => escapeRuns(runsOf(term.children, position.titleOf)));
  const body = children.flatMap((child) => (child.type === "definition" ? child.children : []));
  return tagged(tags.length > 0 ? tags : [""], body, indent, position);
}

function list(node: List, position: Position): string[] {
  const markers = listMarkers(node);
  const indent = longestLength(markers) + 2;
  return node.children.flatMap((item, n) =>
    tagged([escapeText(markers[n] ?? "")], item.children, indent, position),
  );
}
