import type { Place } from "../../diagnostics/place.js";
import type { Node, Table } from "../../tree/nodes.js";
import { placeCells } from "../../tree/table-cells.js";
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
  const written = table.children.filter((child) => child.type === "tableRow");
  const placed = placeCells(written);
  for (const [index, row] of written.entries()) {
    const cells: Cell[] = (placed[index] ?? [])
      .map(({ cell, column }) => ({ column, text: proseOf(cell.children), node: cell }))
      .filter(({ text }) => text !== "");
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
