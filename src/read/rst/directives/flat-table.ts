// The kernel's `flat-table`: a list of rows, each a list of cells, where `:cspan:` and `:rspan:`
// say how many further columns and rows a cell takes.
import type { Block, Inline, ListItem, TableCell, TableRow } from "../../../tree/nodes.js";
import { checkSpan, checkTableSize, setSpans } from "../blocks/table-cells.js";
import { defer } from "../deferred.js";
import { directive, type Parser, type Role } from "../directive.js";
import { flag, nonNegativeInteger } from "../options.js";
import { inlineProblem } from "../problems.js";
import { bulletItems, cellOf, finishTable, rowTableOptions } from "./tables.js";

interface Spans {
  cspan: number;
  rspan: number;
}

function createSpanMarks(): Map<Inline, Partial<Spans>> {
  return new Map();
}

/** Leaves a mark for the table to take. One that no table takes is reported. */
export const spanRole: Role = ({ name, text, at }, parser) => {
  const count = nonNegativeInteger(text.trim());
  checkSpan(count + 1);
  const mark = defer({ type: "target" }, parser, () => {
    const message = `:${name}: belongs in the first paragraph of a flat-table's cell`;
    return [inlineProblem({ code: "bad-role", message }, `:${name}:\`${text}\``, at, parser)];
  });
  parser.state(createSpanMarks).set(mark, name === "cspan" ? { cspan: count } : { rspan: count });
  return [mark];
};

export const flatTable = directive({
  arguments: { optional: 1, spaces: true },
  options: { ...rowTableOptions, "fill-cells": flag },
  content: "required",
  run(call, parser) {
    const { "stub-columns": stubColumns = 0, "fill-cells": fillCells = false } = call.options;
    const rows = bulletItems(parser.blocks(call.content), "its content").map((item, index) =>
      rowOf(item, index, parser),
    );
    const extents = measureRows(rows, stubColumns);
    const columns = extents.reduce((most, { width }) => Math.max(most, width), 0);
    checkTableSize(rows.length * columns);
    for (const extent of extents) completeRow(extent, columns, fillCells);
    return [finishTable(rows, columns, call, parser)];
  },
});

/** Beside its list of cells a row may have comments, and targets, which go in its first cell. */
function rowOf({ children, at }: ListItem, index: number, parser: Parser): TableRow {
  const targets = children.filter(({ type }) => type === "target");
  const rest = children.filter(({ type }) => type !== "target" && type !== "comment");
  const cells = bulletItems(rest, `row ${index + 1}`).map((item) => {
    const { cspan, rspan } = takeSpans(item.children, parser);
    return setSpans(cellOf(item), cspan + 1, rspan + 1);
  });
  if (cells[0] && targets.length > 0) cells[0].children = targets.concat(cells[0].children);
  return { type: "tableRow", children: cells, at };
}

function takeSpans(blocks: Block[], parser: Parser): Spans {
  const spans = { cspan: 0, rspan: 0 };
  const [first] = blocks;
  if (first?.type !== "paragraph" || !first.children.some(({ type }) => type === "target")) {
    return spans;
  }
  const marks = parser.state(createSpanMarks);
  for (const node of first.children) Object.assign(spans, marks.get(node));
  const words = first.children.filter((node) => !marks.has(node));
  const start = words.findIndex((node) => node.type !== "text" || node.value.trim() !== "");
  first.children = start < 0 ? [] : words.slice(start);
  if (first.children[0]?.type === "text") {
    first.children[0].value = first.children[0].value.trimStart();
  }
  if (start < 0) blocks.shift();
  return spans;
}

interface Extent {
  readonly row: TableRow;
  /** How many columns its own cells and those from above take up. */
  readonly width: number;
  /** The cell that may grow to fill the row: the last, if it stands alone in the last column. */
  readonly open: TableCell | undefined;
}

/**
 * Finds how wide each row is, and marks the cells in the stub columns. Unlike `placeCells`, it
 * stops as soon as the spans have made the table too large.
 */
function measureRows(rows: readonly TableRow[], stubColumns: number): Extent[] {
  /** For each column, the first row that is free again. */
  const freeFrom: number[] = [];
  return rows.map((row, y) => {
    let x = 0;
    let width = freeFrom.filter((free) => free > y).length;
    for (const cell of row.children) {
      while ((freeFrom[x] ?? 0) > y) x++;
      if (x < stubColumns) cell.stub = true;
      const { colSpan = 1, rowSpan = 1 } = cell;
      for (const end = x + colSpan; x < end; x++) {
        freeFrom[x] = Math.max(freeFrom[x] ?? 0, y + rowSpan);
      }
      width += colSpan;
      checkTableSize(rows.length * x);
    }
    const last = row.children.at(-1);
    return { row, width, open: x >= width && !last?.colSpan ? last : undefined };
  });
}

function completeRow({ row, width, open }: Extent, columns: number, fillCells: boolean): void {
  const missing = columns - width;
  if (missing <= 0) return;
  const empty = (): TableCell => cellOf({ children: [], at: row.at });
  if (fillCells) for (let i = 0; i < missing; i++) row.children.push(empty());
  else if (open) setSpans(open, missing + 1, 1);
  else row.children.push(setSpans(empty(), missing, 1));
}
