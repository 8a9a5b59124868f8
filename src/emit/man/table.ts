// Tables for tbl(7). A cell of tbl holds only running text, and a row that is too wide for the
// terminal is cut or wrapped past reading. A table that cannot live with that becomes a list.
import { longestLength } from "../../text/longest.js";
import { definitionItem } from "../../tree/blocks.js";
import {
  columnGap,
  type MeasuredCell,
  measureColumns,
  totalWidth,
} from "../../tree/column-widths.js";
import { listMarkers } from "../../tree/list-markers.js";
import type { Block, DefinitionItem, Inline, TableRow } from "../../tree/nodes.js";
import { columnCount, type PlacedCell, placeCells } from "../../tree/table-cells.js";
import { text, textOf } from "../../tree/text.js";
import { escapeRuns, plainTextOf, type Run, runsOf, type TitleOf } from "./inlines.js";
import { filledLines, oneLine } from "./roff.js";

interface TextCell extends PlacedCell {
  readonly paragraphs: readonly Run[][];
}

/** Prose in a narrower column is harder to read than it is in a list. */
const narrowestProse = 26;

/** Undefined if tbl cannot show the rows well in `width` columns of text. */
export function tblLines(
  rows: readonly TableRow[],
  width: number,
  titleOf: TitleOf,
): string[] | undefined {
  const grid: TextCell[][] = [];
  for (const [n, placed] of gridOf(rows).entries()) {
    const cells: TextCell[] = [];
    for (const one of placed) {
      const paragraphs = paragraphsOf(one.cell.children);
      if (!paragraphs) return undefined;
      const font = rows[n]?.header || one.cell.stub ? "B" : "R";
      cells.push({ ...one, paragraphs: paragraphs.map((words) => runsOf(words, titleOf, font)) });
    }
    grid.push(cells);
  }
  const widths = columnWidths(grid.flat(), width);
  if (!widths) return undefined;

  const layout: string[] = [];
  const data = ["_"];
  // No rule is drawn through a cell that spans rows.
  let spannedUntil = 0;
  for (const [n, cells] of grid.entries()) {
    // tbl has no paragraphs within a cell, so each further one takes a row of its own.
    const height = cells.reduce((most, { paragraphs }) => Math.max(most, paragraphs.length), 1);
    for (let line = 0; line < height; line++) {
      const row = tblRow(cells, line, widths);
      layout.push(row.layout);
      data.push(row.data);
    }
    for (const { cell } of cells) spannedUntil = Math.max(spannedUntil, n + (cell.rowSpan ?? 1));
    if (spannedUntil <= n + 1 || n + 1 === grid.length) data.push("_");
  }
  // The last line of the layout holds for all the rows that remain.
  while (layout.length > 1 && layout.at(-1) === layout.at(-2)) layout.pop();
  // A terminal has no pages, and groff would leave gaps to keep a row on one.
  return [".PP", ".TS", "nokeep;", `${layout.join("\n")}.`, ...data, ".TE"];
}

function tblRow(
  cells: readonly TextCell[],
  line: number,
  widths: readonly number[],
): { layout: string; data: string } {
  const keys: string[] = [];
  const entries: string[] = [];
  while (keys.length < widths.length) {
    const column = keys.length;
    const { span = 1, paragraphs = [] } = cells.find((one) => one.column === column) ?? {};
    const gap = column + 1 < widths.length ? columnGap : "";
    // mandoc 1.14.6 may never finish sharing out the width of a span. `z` keeps it from trying.
    keys.push(
      `l${span > 1 ? "z" : ""}w(${widths[column]}n)${gap}`,
      ...Array<string>(span - 1).fill("s"),
    );
    entries.push(tblEntry(paragraphs[line] ?? [], totalWidth(widths.slice(column, column + span))));
  }
  return { layout: keys.join(" "), data: entries.join("\t") };
}

/** Only a text block is wrapped. The `\&` keep tbl from reading `_` as a rule, or `T{` as a block. */
function tblEntry(runs: readonly Run[], width: number): string {
  const lines = filledLines(escapeRuns(runs));
  if (oneLine(plainTextOf(runs)).length > width) return ["T{", ...lines, "T}"].join("\n");
  return `\\&${lines.join(" ").replace(/^\\&/, "")}`.replace(/T\{$/, "$&\\&");
}

/** Each column gets the least that it can be read in, and then those that wrap share the rest. */
function columnWidths(cells: readonly TextCell[], available: number): number[] | undefined {
  const count = columnCount(cells);
  if (count === 0 || count * (1 + columnGap) > available + columnGap) return undefined;
  const { least: widths, wanted } = measureColumns(cells.map(measure), 1);
  let spare = available - totalWidth(widths);
  if (spare < 0) return undefined;
  // Each spare character goes to the column that takes the most lines.
  for (; spare > 0; spare--) {
    const heights = widths.map((width, n) => (wanted[n] ?? 0) / width);
    const tallest = heights.indexOf(Math.max(...heights));
    if ((heights[tallest] ?? 0) <= 1) break;
    widths[tallest] = (widths[tallest] ?? 0) + 1;
  }
  return widths;
}

/** A short text may be wrapped onto three lines. */
function measure({ column, span, paragraphs }: TextCell): MeasuredCell {
  const texts = paragraphs.map((runs) => oneLine(plainTextOf(runs)));
  const wanted = longestLength(texts);
  const longestWord = longestLength(texts.flatMap((words) => words.split(" ")));
  const least = Math.max(longestWord, Math.min(Math.ceil(wanted / 3), narrowestProse));
  return { column, span, least, wanted };
}

/** Undefined if the blocks are more than running text. */
function paragraphsOf(blocks: readonly Block[]): Inline[][] | undefined {
  const paragraphs: Inline[][] = [];
  const add = (inner: readonly Block[], lead: readonly Inline[] = []): boolean => {
    const found = paragraphsOf(inner);
    if (!found) return false;
    const [first = [], ...rest] = found;
    for (const one of [[...lead, ...first], ...rest]) paragraphs.push(one);
    return true;
  };
  for (const block of blocks) {
    if (block.type === "paragraph") paragraphs.push(block.children);
    else if (block.type === "heading") paragraphs.push([{ ...block, type: "strong" }]);
    else if (block.type === "admonition" || block.type === "blockQuote") {
      if (!add(block.children)) return undefined;
    } else if (block.type === "list") {
      const markers = listMarkers(block);
      if (!block.children.every((item, n) => add(item.children, [text(`${markers[n]} `)]))) {
        return undefined;
      }
    } else if (block.type !== "target" && block.type !== "comment") return undefined;
  }
  return paragraphs;
}

/** Without the columns in which no cell starts, which would only take up room. */
function gridOf(rows: readonly TableRow[]): PlacedCell[][] {
  const grid = placeCells(rows);
  const starts = [...new Set(grid.flat().map(({ column }) => column))];
  const startsBefore = (end: number): number => starts.filter((start) => start < end).length;
  return grid.map((cells) =>
    cells.map(({ cell, column, span }) => ({
      cell,
      column: startsBefore(column),
      span: startsBefore(column + span) - startsBefore(column),
    })),
  );
}

/**
 * The short cells at the start of a row become a term, and the others its definition. Where the
 * table has a header, each of those says which column it is from.
 */
export function rowsAsList(rows: readonly TableRow[]): Block[] {
  const grid = gridOf(rows);
  const hasBody = rows.some((row) => !row.header);
  const headers = grid.filter((_, n) => hasBody && rows[n]?.header).flat();
  const titleOver = ({ column }: PlacedCell): string =>
    headers
      .filter((one) => one.column <= column && column < one.column + one.span)
      .map(({ cell }) => oneLine(textOf(cell)))
      .join(" ")
      .trim();
  const items = grid
    .filter((_, n) => !(hasBody && rows[n]?.header))
    .map((cells) => cells.filter(({ cell }) => cell.children.length > 0))
    .filter((cells) => cells.length > 0)
    .map((cells) => rowAsItem(cells, titleOver));
  return [{ type: "definitionList", kind: "definition", children: items }];
}

/** The longest text that may be a part of a term. */
const longestTerm = 64;

function rowAsItem(
  cells: readonly PlacedCell[],
  titleOver: (cell: PlacedCell) => string,
): DefinitionItem {
  const term: Inline[] = [];
  const body: Block[] = [];
  for (const [n, placed] of cells.entries()) {
    const [first, ...rest] = placed.cell.children.filter(({ type }) => type !== "target");
    const title = titleOver(placed);
    const label: Inline[] = title ? [{ type: "emphasis", children: [text(`${title}: `)] }] : [];
    const isShort =
      first?.type === "paragraph" && rest.length === 0 && textOf(first).length <= longestTerm;
    const mayBeTerm = n === 0 || (!title && body.length === 0 && n < cells.length - 1);
    if (isShort && mayBeTerm) term.push(...label, ...first.children, text("  "));
    else if (first?.type === "paragraph") {
      body.push({ type: "paragraph", children: [...label, ...first.children] }, ...rest);
    } else {
      if (title) body.push({ type: "paragraph", children: label });
      body.push(...placed.cell.children);
    }
  }
  return definitionItem(term.slice(0, -1), body);
}
