// Simple tables. The top border gives the columns; text in the first column starts a row; and a
// line of dashes, like the other borders, ends a row and says which columns it joins.
import type { Report } from "../../../diagnostics/diagnostic.js";
import { Columns } from "../columns.js";
import { MarkupError } from "../directive.js";
import type { SourceLine } from "../lines.js";
import type { Cursor } from "./cursor.js";
import type { Body } from "./flow.js";
import { addDrawnTable, checkTableSize, type DrawnCell, type DrawnRow } from "./table-cells.js";

const topBorder = /^=+ [ =]+$/;
const border = /^=[ =]*$/;
const spanLine = /^-[ -]*$/;

interface Range {
  readonly start: number;
  readonly end: number;
}

export function readSimpleTable(line: SourceLine, body: Body): boolean {
  if (!topBorder.test(line.text)) return false;
  const { report } = body.parser.context;
  addDrawnTable(line, tableLength(line, body.cursor), (lines) => findRows(lines, report), body);
  return true;
}

/** A table ends at its third border, at one before a blank line, or at one of another width. */
function tableLength(top: SourceLine, cursor: Cursor): number {
  let length = 0;
  for (let ahead = 1, line = cursor.peek(1); line; line = cursor.peek(++ahead)) {
    if (!border.test(line.text)) continue;
    const last = length > 0 || !cursor.peek(ahead + 1)?.text;
    if (last || line.text.length !== top.text.length) return ahead + 1;
    length = ahead + 1;
  }
  // No border is left below, so no later table will search these lines again.
  return length || cursor.count(1, ({ text }) => text !== "");
}

function findRows([top, ...lines]: readonly SourceLine[], report: Report): DrawnRow[] {
  const bottom = lines.at(-1);
  if (!top || !bottom || !border.test(bottom.text)) {
    throw new MarkupError("it has no bottom border");
  }
  if (bottom.text.length !== top.text.length) {
    throw new MarkupError(`the border at line ${bottom.at.line} is not as wide as the top one`);
  }
  const columns = rangesOf(top.text);
  checkTableSize(columns.length * lines.length);
  const headerEnd = lines.findIndex(({ text }) => border.test(text));
  const rows: DrawnRow[] = [];
  let pending: Columns[] = [];
  const endRow = (index: number, next: SourceLine, ranges: readonly Range[]): void => {
    const header = index <= headerEnd && headerEnd < lines.length - 1;
    const at = pending[0]?.line.at ?? next.at;
    rows.push({ cells: cellsOf(pending, ranges, columns, next), header, at });
    pending = [];
  };
  for (const [index, line] of lines.entries()) {
    if (border.test(line.text) || spanLine.test(line.text)) {
      endRow(index, line, rangesOf(line.text));
    } else if (line.text !== "" || pending.length > 0) {
      const startsRow = line.text !== "" && line.indent < (columns[0]?.end ?? 0);
      if (startsRow && pending.length > 0) endRow(index, line, columns);
      if (!startsRow && pending.length === 0) {
        report(
          "bad-markup",
          line.at,
          'Sphinx drops a row whose first cell is empty: write ".." there',
        );
      }
      pending.push(new Columns(line));
    }
  }
  return rows;
}

function rangesOf(rule: string): Range[] {
  return Array.from(rule.matchAll(/[-=]+/g), (run) => ({
    start: run.index,
    end: run.index + run[0].length,
  }));
}

/** `ranges` are those of the row's cells, which `rule` gave if they differ from `columns`. */
function cellsOf(
  lines: readonly Columns[],
  ranges: readonly Range[],
  columns: readonly Range[],
  rule: SourceLine,
): DrawnCell[] {
  let column = 0;
  return ranges.map(({ start, end }, index) => {
    const first = column;
    while (column < columns.length && columns[column]?.end !== end) column++;
    const next = ranges[index + 1];
    column++;
    const endsAtColumn = next ? column <= columns.length : column === columns.length;
    if (columns[first]?.start !== start || !endsAtColumn) {
      throw new MarkupError(`line ${rule.at.line} does not line up with the columns`);
    }
    const stray = next && lines.find(({ picture }) => picture.slice(end, next.start).trim() !== "");
    if (stray) throw new MarkupError(`line ${stray.line.at.line} has text between two columns`);
    // The last column has no right edge.
    const cell = lines.map((line) => line.slice(start, next ? end : Infinity));
    return { lines: cell, colSpan: column - first, rowSpan: 1 };
  });
}
