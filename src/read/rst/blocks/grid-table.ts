// Grid tables.
//
// Going down the picture, each column boundary that no cell covers yet is the top left corner of
// a cell, which is the narrowest and then shallowest rectangle that closes from there. Every `+`
// on a cell's edges marks a row or column boundary, and a cell spans those that it crosses.

import { Columns } from "../columns.js";
import { MarkupError } from "../directive.js";
import type { SourceLine } from "../lines.js";
import type { Body } from "./flow.js";
import { addDrawnTable, checkTableSize, type DrawnRow } from "./table-cells.js";

const border = /^\+-[-+]+-\+$/;
const headerBorder = /^\+=[=+]+=\+$/;

interface Rectangle {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

export function readGridTable(line: SourceLine, body: Body): boolean {
  if (!border.test(line.text)) return false;
  const { cursor } = body;
  const drawn = cursor.count(1, ({ text }) => text.startsWith("+") || text.startsWith("|"));
  let count = drawn;
  while (count > 2 && !border.test(cursor.peek(count - 1)?.text ?? "")) count--;
  addDrawnTable(line, count > 2 ? count : drawn, findRows, body);
  return true;
}

function findRows(lines: readonly SourceLine[]): DrawnRow[] {
  const columns = lines.map((line) => new Columns(line));
  const headerEnd = lines.findIndex(({ text }) => headerBorder.test(text));
  const picture = columns.map(({ picture, line }, index) => {
    if (picture.length !== columns[0]?.picture.length) {
      throw new MarkupError(`line ${line.at.line} is not as wide as the top border`);
    }
    return index === headerEnd ? picture.replaceAll("=", "-") : picture;
  });
  const rectangles = findRectangles(picture, lines);
  const { rowAt, columnAt } = findBoundaries(picture, rectangles);
  const rows = [...rowAt.keys()].slice(0, -1).flatMap((top): DrawnRow[] => {
    const line = lines[top + 1];
    return line ? [{ cells: [], header: top < headerEnd, at: line.at }] : [];
  });
  for (const { top, left, bottom, right } of rectangles) {
    const row = rowAt.get(top) ?? 0;
    rows[row]?.cells.push({
      lines: columns.slice(top + 1, bottom).map((line) => line.slice(left + 1, right)),
      colSpan: (columnAt.get(right) ?? 0) - (columnAt.get(left) ?? 0),
      rowSpan: (rowAt.get(bottom) ?? 0) - row,
    });
  }
  return rows;
}

/** In reading order. */
function findRectangles(picture: readonly string[], lines: readonly SourceLine[]): Rectangle[] {
  const width = (picture[0]?.length ?? 0) - 1;
  const coveredTo = new Int32Array(width);
  const rectangles: Rectangle[] = [];
  if (picture.length < 3) throw new MarkupError("it has no bottom border");
  for (let top = 0; top < picture.length - 1; top++) {
    for (let left = coveredTo.indexOf(top); left >= 0; left = coveredTo.indexOf(top, left)) {
      const rectangle = traceCell(picture, top, left);
      if (!rectangle || coveredTo.subarray(left, rectangle.right).some((row) => row !== top)) {
        const line = lines[top + 1]?.at.line;
        throw new MarkupError(`the cell at line ${line}, column ${left + 1} is not closed`);
      }
      coveredTo.fill(rectangle.bottom, left, rectangle.right);
      checkTableSize(rectangles.push(rectangle));
    }
  }
  return rectangles;
}

function traceCell(picture: readonly string[], top: number, left: number): Rectangle | undefined {
  // How far a border runs to the right from the left edge, by row: each is measured once.
  const reaches = new Map<number, number>();
  const reaching = (row: number, right: number): boolean => {
    const line = picture[row] ?? "";
    let reach = reaches.get(row) ?? left;
    while (reach <= right && (line[reach] === "-" || line[reach] === "+")) reach++;
    reaches.set(row, reach);
    return reach > right;
  };
  const topLine = picture[top] ?? "";
  for (let right = left + 1; topLine[right] === "-" || topLine[right] === "+"; right++) {
    if (topLine[right] !== "+") continue;
    for (let bottom = top + 1; bottom < picture.length; bottom++) {
      const line = picture[bottom] ?? "";
      if (!isSide(line[left]) || !isSide(line[right])) break;
      if (line[right] === "+" && reaching(bottom, right)) return { top, left, bottom, right };
    }
  }
  return undefined;
}

function isSide(character: string | undefined): boolean {
  return character === "|" || character === "+";
}

/** The number of the row that starts at each line, and of the column at each position. */
function findBoundaries(picture: readonly string[], rectangles: readonly Rectangle[]) {
  const rows = new Set<number>();
  const columns = new Set<number>();
  for (const { top, left, bottom, right } of rectangles) {
    for (let row = top; row <= bottom; row++) {
      if (picture[row]?.[left] === "+" || picture[row]?.[right] === "+") rows.add(row);
    }
    for (let column = left; column <= right; column++) {
      if (picture[top]?.[column] === "+" || picture[bottom]?.[column] === "+") columns.add(column);
    }
  }
  return { rowAt: ranks(rows), columnAt: ranks(columns) };
}

function ranks(positions: ReadonlySet<number>): Map<number, number> {
  return new Map([...positions].sort((a, b) => a - b).map((position, rank) => [position, rank]));
}
