import type { Element } from "hast";
import type * as tree from "../../tree/nodes.js";
import { tableParts } from "../../tree/table-cells.js";
import type { Handler, Rendering } from "./context.js";
import { element } from "./hast.js";
import { otherAnchors, tag, withProperties } from "./tag.js";

export const table: Handler<tree.Table> = (node, rendering) => {
  const { captions, rows } = tableParts(node);
  const firstBodyRow = rows.findIndex((row) => !row.header);
  const headRows = firstBodyRow < 0 ? rows.length : firstBodyRow;
  const parts = captions.map((caption) => tag("caption", caption, rendering.all(caption.children)));
  if (node.widths) parts.push(columnGroup(node.widths));
  if (headRows > 0) parts.push(element("thead", {}, rendering.all(rows.slice(0, headRows))));
  if (firstBodyRow >= 0) parts.push(element("tbody", {}, rendering.all(rows.slice(headRows))));
  // The wrapper scrolls by itself on a narrow screen, and the keyboard must be able to scroll it.
  const dataWide = rows.some((row) => columnsOf(row) >= manyColumns) || undefined;
  const wrapper = { className: ["table"], tabIndex: 0, dataWide };
  return element("div", wrapper, [tag("table", node, parts)]);
};

function columnGroup(widths: readonly number[]): Element {
  const total = widths.reduce((sum, width) => sum + width, 0) || 1;
  const columns = widths.map((width) =>
    element("col", { style: `width:${Math.round((1000 * width) / total) / 10}%` }),
  );
  return element("colgroup", {}, columns);
}

/** As in a table with a column for each bit. The layout gives such a page more room. */
const manyColumns = 12;

function columnsOf({ children }: tree.TableRow): number {
  return children.reduce((sum, { colSpan = 1 }) => sum + colSpan, 0);
}

export const tableRow: Handler<tree.TableRow> = (node, rendering) => {
  const cells = node.children.map((cell) => tableCell(cell, rendering, node.header));
  return tag("tr", node, cells);
};

export function tableCell(node: tree.TableCell, rendering: Rendering, inHeader = false): Element {
  const anchors = otherAnchors(node);
  const children = rendering.all(node.children);
  const name = inHeader || node.stub ? "th" : "td";
  const cell = tag(name, node, anchors.length > 0 ? [...anchors, ...children] : children);
  if (node.colSpan && node.colSpan > 1) withProperties(cell, { colSpan: node.colSpan });
  if (node.rowSpan && node.rowSpan > 1) withProperties(cell, { rowSpan: node.rowSpan });
  return cell;
}
