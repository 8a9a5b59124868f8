// What the tables that are drawn in text share, once their cells are found.
import { limits, pastLimit } from "../../../diagnostics/limits.js";
import type { Place } from "../../../diagnostics/place.js";
import type { Table, TableCell, TableRow } from "../../../tree/nodes.js";
import { MarkupError, type Parser } from "../directive.js";
import { dedent, joinLines, type SourceLine } from "../lines.js";
import { faultOf, problem } from "../problems.js";
import { type Body, expectBlankLine } from "./flow.js";

export interface DrawnCell {
  readonly lines: readonly SourceLine[];
  readonly colSpan: number;
  readonly rowSpan: number;
}

export interface DrawnRow {
  readonly cells: DrawnCell[];
  readonly header: boolean;
  readonly at: Place;
}

/** Takes `lineCount` lines and adds the table that `findRows` sees in them, or their text. */
export function addDrawnTable(
  { at }: SourceLine,
  lineCount: number,
  findRows: (lines: readonly SourceLine[]) => DrawnRow[],
  body: Body,
): void {
  const { cursor, flow, parser } = body;
  const lines = cursor.take(lineCount);
  try {
    flow.add(tableOf(findRows(lines), at, parser));
  } catch (error) {
    flow.add(problem(faultOf(error, "bad-table", "malformed table"), joinLines(lines), at, parser));
  }
  expectBlankLine("a table", body);
}

export function checkTableSize(cellCount: number): void {
  if (cellCount > limits.tableCells) {
    throw new MarkupError(pastLimit("tableCells", "it"), "markup-limit");
  }
}

export function checkSpan(span: number): void {
  if (span > limits.tableSpan) {
    throw new MarkupError(pastLimit("tableSpan", "a cell"), "markup-limit");
  }
}

export function setSpans(cell: TableCell, colSpan: number, rowSpan: number): TableCell {
  checkSpan(Math.max(colSpan, rowSpan));
  if (colSpan > 1) cell.colSpan = colSpan;
  if (rowSpan > 1) cell.rowSpan = rowSpan;
  return cell;
}

function tableOf(rows: readonly DrawnRow[], at: Place, parser: Parser): Table {
  const children = rows.map(({ cells, header, at }) => {
    const row: TableRow = { type: "tableRow", children: [], at };
    if (header) row.header = true;
    for (const { lines, colSpan, rowSpan } of cells) {
      const children = parser.blocks(dedent(lines));
      row.children.push(setSpans({ type: "tableCell", children, at }, colSpan, rowSpan));
    }
    return row;
  });
  return { type: "table", children, at };
}
