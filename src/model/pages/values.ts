// Named values: the rows of a table of flags or of an enum, and the items of a list of controls.
import { limits } from "../../diagnostics/limits.js";
import type { DefinitionList, Node } from "../../tree/nodes.js";
import { parseInteger } from "../integer.js";
import type { DocumentedValue, Locate } from "./documented.js";
import { anchorsWithin, type Cell, type Row } from "./grid.js";
import { definitionOf, joinProse, termsOf } from "./prose.js";
import { isConstantName } from "./spelling.js";

interface Listed {
  /** One row or item may describe several names. */
  values: DocumentedValue[];
  /** A control whose values are an enum names it, and its members are in the next table. */
  enumName: string | undefined;
}

/** By the cell or the item that describes them. */
export type ListedValues = ReadonlyMap<Node, Listed>;

interface Columns {
  value: number | undefined;
  description: number | undefined;
  /** Each name's row holds its type, and the row below describes it. */
  describedBelow: boolean;
}

const valueTitle = /^(?:value|code|id|\w+ value)$/i;
const descriptionTitle = /^(?:description|details|definition|meaning|payload|notes?)$/i;
const enumLead = /^enum (\w+)(?:$| -\s*)/;

/**
 * The rows that start with a constant's name. A table with titles over its columns must have one
 * for values or for descriptions: the others compare names, old with new. A table that is known to
 * be an enum's may have plainer names, and its values before them.
 */
export function readValueRows(rows: readonly Row[], locate: Locate, isEnum: boolean): ListedValues {
  const found = new Map<Node, Listed>();
  const columns = columnsOf(rows);
  if (columns && columns.value === undefined && columns.description === undefined) return found;
  let last: DocumentedValue[] = [];
  for (const row of rows) {
    const [first, ...rest] = isEnum ? nameFirst(row.cells) : row.cells;
    if (!first || row.header) continue;
    const startsRow = row.cells[0]?.column === 0 || last.length === 0;
    const isPlainName = isEnum && /^[A-Z][A-Z\d]+$/.test(first.text) && rest.length > 0;
    const names = isPlainName ? [first.text] : namesIn([first.text]);
    if (startsRow && names.length > 0) {
      const { value, description } = valueAndDescription(rest, columns);
      const at = locate(row.at, row.ids);
      last = names.map((name) => ({
        name,
        value: names.length === 1 ? value : null,
        description,
        at,
      }));
      found.set(first.node, { values: last, enumName: enumLead.exec(rest[0]?.text ?? "")?.[1] });
    } else if (rest.length === 0 && (first.column > 0 || columns?.describedBelow)) {
      for (const value of last) value.description = joinProse(value.description, first.text);
    }
  }
  return found;
}

function nameFirst(cells: readonly Cell[]): readonly Cell[] {
  const [value, name, ...rest] = cells;
  return value && name && parseInteger(value.text) !== null ? [name, value, ...rest] : cells;
}

function columnsOf(rows: readonly Row[]): Columns | undefined {
  const titleRows = rows.filter((row) => row.header);
  if (titleRows.length === 0) return undefined;
  const titles = titleRows.flatMap((row) => row.cells);
  const description = titles.find((cell) => descriptionTitle.test(cell.text));
  return {
    // An "ID" or a "Value" over the first column is over the names, unless "Name" follows it.
    value: titles.find(
      (cell) => valueTitle.test(cell.text) && (cell.column > 0 || titles[1]?.text === "Name"),
    )?.column,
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

/**
 * Items such as "`V4L2_CID_HUE` (integer)". A control whose values are an enum takes two: its own,
 * which says just "(enum)", and then "enum name -" with the description.
 */
export function readValueItems(list: DefinitionList, locate: Locate): ListedValues {
  const found = new Map<Node, Listed>();
  for (const [index, item] of list.children.entries()) {
    const names = namesIn(termsOf(item));
    if (names.length === 0) continue;
    const next = list.children[index + 1];
    const nextTerm = next && termsOf(next).find((term) => enumLead.test(term));
    const words = next && nextTerm ? joinProse(nextTerm, definitionOf(next)) : definitionOf(item);
    const prose = words.replace(/^\(enum\)\s*/, "");
    const description = prose.replace(enumLead, "");
    // A label before the first item goes to the list.
    const at = locate(item.at, (index === 0 && list.ids) || anchorsWithin(item));
    const values = names.map((name) => ({ name, value: null, description, at }));
    found.set(item, { values, enumName: enumLead.exec(prose)?.[1] });
  }
  return found;
}

/** None unless the terms are just names, each perhaps with its type in parentheses. */
function namesIn(terms: readonly string[]): string[] {
  const words = terms
    .flatMap((term) => term.split("(", 1)[0]?.split(/[\s,]+/) ?? [])
    .filter((word) => word !== "" && word !== "and");
  return words.length <= limits.sharedNames && words.every(isConstantName) ? words : [];
}
