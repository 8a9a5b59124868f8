import type { Caption, Table, TableCell, TableRow } from "./nodes.js";

/** The columns that a cell takes. */
export interface ColumnRange {
  /** Counted from 0, with the columns that other cells span. */
  readonly column: number;
  readonly span: number;
}

export interface PlacedCell extends ColumnRange {
  readonly cell: TableCell;
}

export function tableParts({ children }: Table): { captions: Caption[]; rows: TableRow[] } {
  return {
    captions: children.filter((child) => child.type === "caption"),
    rows: children.filter((child) => child.type === "tableRow"),
  };
}

/** Gives each cell of each row its column. The tree leaves out the cells that another spans over. */
export function placeCells(rows: readonly TableRow[]): PlacedCell[][] {
  /** For each column, the first row that no cell from above reaches. */
  const freeFrom: number[] = [];
  return rows.map((row, n) => {
    let next = 0;
    return row.children.map((cell) => {
      while ((freeFrom[next] ?? 0) > n) next++;
      const placed = { cell, column: next, span: cell.colSpan ?? 1 };
      for (; next < placed.column + placed.span; next++) freeFrom[next] = n + (cell.rowSpan ?? 1);
      return placed;
    });
  });
}

export function columnCount(cells: readonly ColumnRange[]): number {
  return cells.reduce((most, { column, span }) => Math.max(most, column + span), 0);
}
