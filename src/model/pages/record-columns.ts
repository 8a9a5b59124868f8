// The kernel's struct tables give a type, a name and a description, in that order. Other authors
// put the name first, or add offsets and sizes. This file redraws such tables in the usual order.

import { parseDeclarator, parseType } from "../../c/tolerant/plain.js";
import { limits } from "../../diagnostics/limits.js";
import { parseInteger } from "../integer.js";
import type { Cell, Row } from "./grid.js";
import { isSurelyType } from "./spelling.js";

export interface MemberRow extends Row {
  /** Where the table itself says that the member is. */
  offset?: number;
}

interface Columns {
  type: number;
  name: number;
  offset?: number | undefined;
  size?: number | undefined;
}

const titles = {
  type: /^(?:c |data )?type$/i,
  name: /^(?:(?:field |member )?name|field|member|element)$/i,
  offset: /^(?:byte )?offset$/i,
  size: /^(?:size|length|bytes)$/i,
};

export function inUsualOrder(rows: readonly Row[]): MemberRow[] {
  const titled = titledColumns(rows[0]);
  const columns = titled ?? (namesComeFirst(rows) ? { name: 0, type: 1 } : undefined);
  const body = titled ? rows.slice(1) : rows;
  return (columns ? body.map((row) => redrawn(row, columns)) : body).flatMap(onePerName);
}

/** Undefined for the usual order too, where a member's column may say how deep it is nested. */
function titledColumns(row: Row | undefined): Columns | undefined {
  const find = (title: RegExp) => row?.cells.find(({ text }) => title.test(text))?.column;
  const [type, name] = [find(titles.type), find(titles.name)];
  if (type === undefined || name === undefined) return undefined;
  const [offset, size] = [find(titles.offset), find(titles.size)];
  const usual = type === 0 && name === 1 && offset === undefined && size === undefined;
  return usual ? undefined : { type, name, offset, size };
}

function namesComeFirst(rows: readonly Row[]): boolean {
  const typesIn = (column: number) =>
    rows.filter(({ cells }) => {
      const text = cells.find((cell) => cell.column === column)?.text ?? "";
      return isSurelyType(parseType(splitDimensions(text).type) ?? "");
    }).length;
  return typesIn(0) === 0 && typesIn(1) > rows.length / 2;
}

function redrawn(row: Row, columns: Columns): MemberRow {
  const cellAt = (column: number | undefined) => row.cells.find((cell) => cell.column === column);
  const taken = Object.values(columns);
  const description = row.cells.filter(({ column }) => !taken.includes(column));
  const [type, name] = [cellAt(columns.type), cellAt(columns.name)];
  // A remark that spans the table.
  if (row.cells.length === 1) return row;
  const cells = [type, name, ...description].flatMap((cell, column) =>
    cell ? [{ ...cell, column }] : [],
  );
  const offset = parseInteger(cellAt(columns.offset)?.text ?? "");
  return { ...row, cells, ...(typeof offset === "number" && { offset }) };
}

/** `__u8[4] | x, y` is `__u8 | x[4]` and then `__u8 | y[4]`. */
function onePerName(row: MemberRow): MemberRow[] {
  const [first, second, ...rest] = row.cells;
  if (!first || !second) return [row];
  const { type, dimensions } = splitDimensions(first.text);
  if (dimensions === "" && !second.text.includes(",")) return [row];
  if (!isSurelyType(parseType(type) ?? "")) return [row];
  const names = second.text.split(/, ?/).map((name) => name + dimensions);
  if (names.length > limits.sharedNames || !names.every(parseDeclarator)) return [row];
  const { offset: _, ...unplaced } = row;
  return names.map((name, index) => {
    const cells: Cell[] = [{ ...first, text: type }, { ...second, text: name }, ...rest];
    return { ...(index === 0 ? row : unplaced), cells };
  });
}

function splitDimensions(text: string): { type: string; dimensions: string } {
  const start = text.endsWith("]") ? text.indexOf("[") : -1;
  if (start === -1) return { type: text, dimensions: "" };
  return { type: text.slice(0, start).trim(), dimensions: text.slice(start) };
}
