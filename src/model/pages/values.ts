// Named values: the rows of a table of flags or of an enum, and the items of a list of controls.
import type { DefinitionItem } from "../../tree/nodes.js";
import { parseInteger } from "../integer.js";
import type { DocumentedValue, Locate } from "./documented.js";
import { anchorsWithin, type Cell, type Row } from "./grid.js";
import { joinProse, lineOf, proseOf } from "./prose.js";
import { isConstantName } from "./spelling.js";

/** A control whose values are an enum names it, and its members are in the next table. */
export interface ListedValue {
  value: DocumentedValue;
  enumName: string | undefined;
}

interface Columns {
  value: number | undefined;
  description: number | undefined;
  /** Each name's row holds its type, and the row below describes it. */
  describedBelow: boolean;
}

const valueTitle = /^(?:value|code|id|\w+ value)$/i;
const descriptionTitle = /^(?:description|details|definition|meaning|payload)$/i;
const enumLead = /^enum (\w+)(?:$| -\s*)/;

/**
 * The rows that start with a constant's name, by the index of the row. A table with titles over
 * its columns must have one for values or for descriptions: the others compare names, old with new.
 */
export function readValueRows(rows: readonly Row[], locate: Locate): Map<Row, ListedValue> {
  const found = new Map<Row, ListedValue>();
  const columns = columnsOf(rows);
  if (columns && columns.value === undefined && columns.description === undefined) return found;
  let last: DocumentedValue | undefined;
  for (const row of rows) {
    const [first, ...rest] = row.cells;
    if (!first || row.header) continue;
    if (isConstantName(first.text) && (first.column === 0 || !last)) {
      last = {
        name: first.text,
        ...valueAndDescription(rest, columns),
        at: locate(row.at, row.ids),
      };
      found.set(row, { value: last, enumName: enumLead.exec(rest[0]?.text ?? "")?.[1] });
    } else if (last && rest.length === 0 && (first.column > 0 || columns?.describedBelow)) {
      last.description = joinProse(last.description, first.text);
    }
  }
  return found;
}

function columnsOf(rows: readonly Row[]): Columns | undefined {
  const titleRows = rows.filter((row) => row.header);
  if (titleRows.length === 0) return undefined;
  const titles = titleRows.flatMap((row) => row.cells);
  const description = titles.find((cell) => descriptionTitle.test(cell.text));
  return {
    value: titles.find((cell) => cell.column > 0 && valueTitle.test(cell.text))?.column,
    description: description?.column,
    describedBelow: description !== undefined && !titleRows[0]?.cells.includes(description),
  };
}

function valueAndDescription(cells: readonly Cell[], columns: Columns | undefined) {
  if (columns) {
    const textAt = (column?: number) => cells.find((cell) => cell.column === column)?.text ?? "";
    const description = columns.describedBelow ? "" : textAt(columns.description);
    return { value: parseInteger(textAt(columns.value)), description };
  }
  const value = parseInteger(cells[0]?.text ?? "");
  return { value, description: cells.slice(value === null ? 0 : 1).at(-1)?.text ?? "" };
}

/** An item such as "`V4L2_CID_HUE` (integer)", which may have several terms. */
export function readValueItem(item: DefinitionItem, locate: Locate): ListedValue[] {
  const names = item.children.flatMap((term) =>
    term.type === "term" ? namesIn(lineOf(term)) : [],
  );
  if (names.length === 0) return [];
  const prose = proseOf(item.children.filter((part) => part.type === "definition"));
  const definition = prose.replace(/^\(enum\)\s+/, "");
  const description = definition.replace(enumLead, "");
  const at = locate(item.at, anchorsWithin(item));
  const enumName = enumLead.exec(definition)?.[1];
  return names.map((name) => ({ value: { name, value: null, description, at }, enumName }));
}

function namesIn(term: string): string[] {
  const [names = ""] = term.split("(");
  const words = names.split(/[ ,]+/).filter((word) => word !== "" && word !== "and");
  return words.every(isConstantName) ? words : [];
}
