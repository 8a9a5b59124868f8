// The rows of a compared table stand apart, each beside its other version, so the browser cannot
// size their columns together. Their widths are settled here, and each row is laid out as a grid.
import type { Element } from "hast";
import { childElements, element, type Html } from "../../emit/html/hast.js";
import { wordingOf } from "./wording.js";

/** A wider table is compared as one block. */
const mostColumns = 64;
const denseColumns = 12;
/** In characters. On a phone the cells of a wider row go one below the other. */
const phoneWidth = 48;

/** The table with the widths of its columns, and no cell that spans rows. */
export function withFixedColumns(table: Element): Element | undefined {
  const widths: number[] = [];
  /** For each column, how many more rows a cell above it covers. */
  const covered: number[] = [];
  const fixRow = (row: Element): Element => {
    const cells: Element[] = [];
    let column = 0;
    const passCovered = (): void => {
      for (; (covered[column] ?? 0) > 0; column++) cells.push(element("td", {}));
    };
    for (const cell of childElements(row)) {
      passCovered();
      const { rowSpan = 1, colSpan = 1, ...properties } = cell.properties;
      const span = Number(colSpan);
      const width = Math.ceil(widthOf(cell) / span);
      for (const end = column + span; column < end && column <= mostColumns; column++) {
        widths[column] = Math.max(widths[column] ?? 0, span > 1 ? Math.min(width, 8) : width);
        covered[column] = Number(rowSpan);
      }
      const style = span > 1 ? `grid-column:span ${span}` : undefined;
      cells.push({ ...cell, properties: { ...properties, style } });
    }
    passCovered();
    for (const [index, rows] of covered.entries()) covered[index] = rows - 1;
    return { ...row, children: cells };
  };
  const children = childElements(table)
    .filter(({ tagName }) => tagName !== "colgroup")
    .map(
      (part): Html =>
        part.tagName === "caption" ? part : { ...part, children: childElements(part).map(fixRow) },
    );
  if (widths.length > mostColumns) return undefined;
  const style = `--columns:${tracksFor(widths).join(" ")}`;
  // A dense row scrolls on a phone, and the keyboard must be able to scroll it.
  const dense = widths.length >= denseColumns ? { className: ["dense"], tabIndex: 0 } : {};
  const needed = widths.reduce((sum, width) => sum + width, 0);
  const stacked = needed > phoneWidth ? { className: ["stacked"] } : {};
  return element("table", { ...stacked, ...dense, style }, children);
}

/** Columns share the room by their widths, but a narrow one is not squeezed below its even share. */
function tracksFor(widths: readonly number[]): string[] {
  const evenShare = Math.floor(100 / widths.length);
  return widths.map((width) =>
    widths.length < denseColumns
      ? `minmax(min(${width}ch,${evenShare}%),${width}fr)`
      : `${width}fr`,
  );
}

/** In characters: room for its longest word, or for prose to run to a few lines. */
function widthOf(cell: Element): number {
  const { text } = wordingOf(cell);
  const longestWord = text.split(/\s/).reduce((most, word) => Math.max(most, word.length), 0);
  const padding = 3;
  return Math.max(Math.min(longestWord, 36), Math.min(Math.ceil(text.length / 2), 44)) + padding;
}
