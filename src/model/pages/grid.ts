import type { Place } from "../../diagnostics/place.js";
import type { Node, Table } from "../../tree/nodes.js";
import { lineOf, proseOf } from "./prose.js";

export interface Row {
  header: boolean;
  /** Those that hold any words. */
  cells: Cell[];
  at: Place | undefined;
  ids: string[];
}

export interface Cell {
  /** Counted from 0, with the columns that other cells span. */
  column: number;
  text: string;
  node: Node;
}

export function captionOf(table: Table): string {
  const [first] = table.children;
  return first?.type === "caption" ? lineOf(first) : "";
}

/** The rows that hold any words. */
export function rowsOf(table: Table): Row[] {
  const rows: Row[] = [];
  /** For each column, the first row that no cell from above reaches. */
  const freeFrom: number[] = [];
  for (const [index, row] of table.children.entries()) {
    if (row.type !== "tableRow") continue;
    const cells: Cell[] = [];
    let column = 0;
    for (const node of row.children) {
      while ((freeFrom[column] ?? 0) > index) column++;
      const text = proseOf(node.children);
      if (text !== "") cells.push({ column, text, node });
      const end = column + (node.colSpan ?? 1);
      for (; column < end; column++) freeFrom[column] = index + (node.rowSpan ?? 1);
    }
    const first = row.children.find((node) => node === cells[0]?.node);
    if (!first) continue;
    rows.push({
      header: row.header === true,
      cells,
      at: first.children[0]?.at ?? row.at ?? table.at,
      ids: row.ids ?? anchorsWithin(first),
    });
  }
  return rows;
}

/** The ids of a node, or else of the first thing in it that has any. */
export function anchorsWithin(node: Node): string[] {
  if (node.ids?.length) return node.ids;
  if (!("children" in node)) return [];
  for (const child of node.children) {
    const ids = anchorsWithin(child);
    if (ids.length > 0) return ids;
  }
  return [];
}
