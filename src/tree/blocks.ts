// Blocks for a document that is put together by code, and not read from a file.
import type { Place } from "../diagnostics/place.js";
import type {
  Block,
  DefinitionItem,
  Heading,
  Inline,
  Paragraph,
  Section,
  Table,
  TableRow,
} from "./nodes.js";
import { text } from "./text.js";

type Words = string | Inline;

/** Words make one paragraph, and "" makes none. */
export type Cell = Words | readonly Block[];

function inlineOf(words: Words): Inline {
  return typeof words === "string" ? text(words) : words;
}

export function paragraph(...words: readonly Words[]): Paragraph {
  return { type: "paragraph", children: words.map(inlineOf) };
}

export function heading(words: string): Heading {
  return { type: "heading", children: [text(words)] };
}

export function titledSection(title: string, body: readonly Block[] = []): Section {
  return { type: "section", children: [heading(title), ...body] };
}

export function definitionItem(term: Inline[], definition: Block[], at?: Place): DefinitionItem {
  return {
    type: "definitionItem",
    children: [
      { type: "term", children: term, at },
      { type: "definition", children: definition, at },
    ],
    at,
  };
}

/** Plain text whose paragraphs are set apart by a blank line. */
export function prose(words: string): Paragraph[] {
  return words === "" ? [] : words.split("\n\n").map((one) => paragraph(one));
}

export function table(rows: readonly (readonly Cell[])[]): Table {
  return { type: "table", children: rows.map(rowOf) };
}

/** Without the columns that no row has anything in. With no rows there is no table. */
export function headedTable(rows: readonly (readonly Cell[])[], head: readonly string[]): Table[] {
  const used = head.map((_, column) => rows.some((row) => blocksOf(row[column] ?? "").length > 0));
  const kept = (cells: readonly Cell[]) => rowOf(cells.filter((_, column) => used[column]));
  const children = [{ ...kept(head), header: true }, ...rows.map(kept)];
  return rows.length > 0 ? [{ type: "table", children }] : [];
}

function rowOf(cells: readonly Cell[]): TableRow {
  return {
    type: "tableRow",
    children: cells.map((cell) => ({ type: "tableCell", children: blocksOf(cell) })),
  };
}

function blocksOf(cell: Cell): Block[] {
  if (typeof cell !== "string" && !("type" in cell)) return [...cell];
  return cell === "" ? [] : [paragraph(cell)];
}
