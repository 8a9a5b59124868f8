// The widths of a table's columns in text of a fixed pitch, as a terminal and a man page have it.
import { type ColumnRange, columnCount } from "./table-cells.js";

export const columnGap = 2;

export interface MeasuredCell extends ColumnRange {
  /** The narrowest that it can be read in. */
  readonly least: number;
  /** The width at which none of its text is wrapped. */
  readonly wanted: number;
}

/** What each column needs for all its cells. None is narrower than `narrowest`. */
export function measureColumns(
  cells: readonly MeasuredCell[],
  narrowest: number,
): { least: number[]; wanted: number[] } {
  const least = new Array<number>(columnCount(cells)).fill(narrowest);
  const wanted = [...least];
  // A cell that spans columns widens the last of them, if the others have left it too little.
  for (const cell of cells.toSorted((a, b) => a.span - b.span)) {
    widen(least, cell, cell.least);
    widen(wanted, cell, cell.wanted);
  }
  return { least, wanted };
}

function widen(widths: number[], { column, span }: ColumnRange, needed: number): void {
  const last = column + span - 1;
  const taken = startOf(widths, last) - startOf(widths, column);
  widths[last] = Math.max(widths[last] ?? 0, needed - taken);
}

/** Where a column starts. One without width has no gap after it either. */
export function startOf(widths: readonly number[], column: number): number {
  return widths.slice(0, column).reduce((sum, width) => sum + (width && width + columnGap), 0);
}

/** With the gaps between the columns. */
export function totalWidth(widths: readonly number[]): number {
  return Math.max(startOf(widths, widths.length) - columnGap, 0);
}
