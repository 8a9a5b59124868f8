// A table has no borders, and takes the first of three forms that fits the window:
//
//   1. Columns side by side, with the text of the widest ones wrapped.
//   2. The same, but with the last column, mostly a description, below the others.
//   3. Each cell below the one before.
import {
  type MeasuredCell,
  measureColumns,
  startOf,
  totalWidth,
} from "../../tree/column-widths.js";
import type { Block, TableRow } from "../../tree/nodes.js";
import { type ColumnRange, columnCount, placeCells } from "../../tree/table-cells.js";
import {
  indented,
  itemsApart,
  type Line,
  type Run,
  run,
  spaces,
  styled,
  widest,
  widthOf,
} from "./lines.js";

type Draw = (blocks: readonly Block[], width: number) => Line[];

interface Cell extends ColumnRange {
  readonly lines: (width: number) => Line[];
}

interface Row {
  readonly header: boolean;
  readonly cells: readonly Cell[];
}

const indent = 4;

/** Prose that is wrapped any narrower is hard to read. */
const narrowestProse = 28;

/** By width. Measuring draws each cell several times, which tables within tables would multiply. */
const drawnCells = new WeakMap<readonly Block[], Map<number, Line[]>>();

export function tableLines(tableRows: readonly TableRow[], width: number, draw: Draw): Line[] {
  const rows = rowsOf(tableRows, draw);
  const widths = columnWidths(rows, width);
  if (widths) return rowLines(rows, widths, (row) => sideBySide(row.cells, widths));
  const last = columnCount(rows.flatMap((row) => row.cells)) - 1;
  const isBelow = ({ column, span }: Cell): boolean => column + span > last;
  const leading = rows.map((row) => ({ ...row, cells: row.cells.filter((one) => !isBelow(one)) }));
  const leadingWidths = last > 0 ? columnWidths(leading, width) : undefined;
  const stacked = (cells: readonly Cell[]): Line[] =>
    cells.flatMap((cell) => indented(cell.lines(width - indent), indent));
  return rowLines(rows, [width], ({ cells }) => {
    if (!leadingWidths) return [...(cells[0]?.lines(width) ?? []), ...stacked(cells.slice(1))];
    const above = cells.filter((cell) => !isBelow(cell));
    return [...sideBySide(above, leadingWidths), ...stacked(cells.filter(isBelow))];
  });
}

/** A cell that spans rows is shown in the first of them. Empty cells are left out. */
function rowsOf(rows: readonly TableRow[], draw: Draw): Row[] {
  return placeCells(rows).map((placed, index) => {
    const header = rows[index]?.header ?? false;
    const cells = placed.flatMap(({ cell: { children: blocks, stub }, column, span }) => {
      const drawn = drawnCells.get(blocks) ?? new Map<number, Line[]>();
      drawnCells.set(blocks, drawn);
      const lines = (width: number): Line[] => {
        const plain = drawn.get(width) ?? draw(blocks, width);
        drawn.set(width, plain);
        return header || stub ? plain.map((line) => styled(line, "bold")) : plain;
      };
      return blocks.length > 0 ? { column, span, lines } : [];
    });
    return { header, cells };
  });
}

/** Undefined if the columns do not fit side by side. */
function columnWidths(rows: readonly Row[], width: number): number[] | undefined {
  const cells = rows.flatMap((row) => row.cells.map((cell) => measure(cell, width)));
  const { least, wanted } = measureColumns(cells, 0);
  const widths = [...least];
  let spare = width - totalWidth(widths);
  if (spare < 0) return undefined;
  // The columns that need little more get it first, so that only the long ones are wrapped.
  const wrapped = wanted
    .map((most, column) => ({ column, more: most - (least[column] ?? 0) }))
    .filter(({ more }) => more > 0)
    .sort((a, b) => a.more - b.more);
  for (const [n, { column, more }] of wrapped.entries()) {
    const given = Math.min(more, Math.floor(spare / (wrapped.length - n)));
    widths[column] = (widths[column] ?? 0) + given;
    spare -= given;
  }
  return widths;
}

function measure({ column, span, lines }: Cell, width: number): MeasuredCell {
  const wanted = widest(lines(width));
  const longestWord = widest(lines(1));
  return { column, span, least: Math.max(longestWord, Math.min(wanted, narrowestProse)), wanted };
}

function sideBySide(cells: readonly Cell[], widths: readonly number[]): Line[] {
  const lines: Run[][] = [];
  for (const { column, span, lines: linesAt } of cells) {
    const start = startOf(widths, column);
    for (const [n, own] of linesAt(totalWidth(widths.slice(column, column + span))).entries()) {
      const line = lines[n] ?? [];
      lines[n] = [...line, spaces(start - widthOf(line)), ...own];
    }
  }
  return lines;
}

function rowLines(
  rows: readonly Row[],
  widths: readonly number[],
  linesOf: (row: Row) => Line[],
): Line[] {
  const firstBodyRow = rows.findIndex(({ header }) => !header);
  const head = rows.slice(0, Math.max(firstBodyRow, 0));
  const body = rows.slice(head.length).map(linesOf);
  const rule = head.length > 0 ? [[run("-".repeat(totalWidth(widths)), "dim")]] : [];
  return [...head.flatMap(linesOf), ...rule, ...itemsApart(body)];
}
