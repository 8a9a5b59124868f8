// Document trees as text for a terminal.
import { longestLength } from "../../text/longest.js";
import { listMarkers } from "../../tree/list-markers.js";
import type { Block, DefinitionItem, LineBlock, List, Table } from "../../tree/nodes.js";
import { splitTitles } from "../../tree/plain-output.js";
import { tableParts } from "../../tree/table-cells.js";
import { imageRun, runsOf } from "./inline.js";
import {
  hanging,
  indented,
  itemsApart,
  type Line,
  paint,
  type Run,
  run,
  spaced,
  styled,
  verbatim,
  widthOf,
  wrap,
} from "./lines.js";
import { tableLines } from "./table.js";

export interface Window {
  /** In columns. Code, and a word that is longer by itself, may pass it. */
  readonly width: number;
  readonly color: boolean;
}

export function renderTerminal(blocks: readonly Block[], { width, color }: Window): string {
  return paint(blocksLines(blocks, width), color);
}

const indent = 4;

function blocksLines(blocks: readonly Block[], width: number): Line[] {
  return spaced(blocks.map((block) => blockLines(block, width)));
}

function inset(blocks: readonly Block[], width: number): Line[] {
  return indented(blocksLines(blocks, width - indent), indent);
}

/** The blocks beside a bullet or a label. */
function marked(mark: string, blocks: readonly Block[], width: number): Line[] {
  const first = [run(`${mark} `)];
  return hanging(first, blocksLines(blocks, width - widthOf(first)));
}

function code(runs: readonly Run[]): Line[] {
  return indented(verbatim(runs), indent);
}

function blockLines(block: Block, width: number): Line[] {
  switch (block.type) {
    case "section":
    case "figure":
    case "container":
      return blocksLines(block.children, width);
    case "heading":
    case "rubric":
    case "signature":
      return wrap(styled(runsOf(block.children), "bold"), width);
    case "paragraph":
      return wrap(runsOf(block.children), width);
    case "caption":
      return wrap(styled(runsOf(block.children), "italic"), width);
    case "attribution":
      return wrap([run("-- "), ...runsOf(block.children)], width);
    case "blockQuote":
      return inset(block.children, width);
    case "transition":
      return [[run("-".repeat(Math.max(width, 3)), "dim")]];
    case "list":
      return listLines(block, width);
    case "definitionList":
      return itemsApart(block.children.map((item) => definitionLines(item, width)));
    case "codeBlock":
    case "mathBlock":
      return code([run(block.value)]);
    case "preformatted":
      return code(runsOf(block.children, true));
    case "lineBlock":
      return lineBlockLines(block, width);
    case "table":
      return captionedTableLines(block, width);
    case "admonition":
    case "declaration":
      return titledLines(block.children, width);
    case "footnote":
      return marked(`[${block.label}]`, block.children, width);
    case "toctree":
      return (block.hidden ? [] : block.entries).flatMap(({ title, target }) =>
        hanging([run("* ")], wrap([run(title ?? target)], width - 2)),
      );
    case "graph":
      return wrap([run(`[figure${block.alt ? `: ${block.alt}` : ""}]`, "dim")], width);
    case "image":
      return wrap([imageRun(block)], width);
    case "problem":
      return [...wrap([run(block.message, "red")], width), ...code([run(block.value)])];
    case "rawHtml":
      return code([run(block.value, "dim")]);
    case "comment":
    case "target":
      return [];
  }
}

/** Headings or signatures, and the rest set in below them. */
function titledLines(blocks: readonly Block[], width: number): Line[] {
  const { titles, body } = splitTitles(blocks);
  return [...titles.flatMap((title) => blockLines(title, width)), ...inset(body, width)];
}

function listLines(list: List, width: number): Line[] {
  const marks = listMarkers(list, "*");
  const markWidth = longestLength(marks);
  return itemsApart(
    list.children.map((item, n) =>
      marked((marks[n] ?? "").padStart(markWidth), item.children, width),
    ),
  );
}

function definitionLines({ children }: DefinitionItem, width: number): Line[] {
  return children.flatMap((part) =>
    part.type === "term" ? wrap(runsOf(part.children), width) : inset(part.children, width),
  );
}

function lineBlockLines({ children }: LineBlock, width: number): Line[] {
  return children.flatMap((child) => {
    if (child.type === "lineBlock") return indented(lineBlockLines(child, width - indent), indent);
    return child.children.length > 0 ? wrap(runsOf(child.children), width) : [[]];
  });
}

function captionedTableLines(table: Table, width: number): Line[] {
  const { captions, rows } = tableParts(table);
  return [...blocksLines(captions, width), ...tableLines(rows, width, blocksLines)];
}
