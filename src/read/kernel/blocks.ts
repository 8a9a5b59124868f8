// Nodes for the directives that generate their content from files that are not reStructuredText.

import type { Place } from "../../diagnostics/place.js";
import type { Block, Inline, List, Paragraph, Section, Table, TableRow } from "../../tree/nodes.js";
import { text } from "../../tree/text.js";
import type { Parser } from "../rst/directive.js";
import { sourceLine } from "../rst/lines.js";

/** Keeps `words` from starting inline markup, or from ending a reference. */
function escapeMarkup(words: string): string {
  return words.replace(/[\\*`|]|_(?![a-z\d])/gi, "\\$&");
}

/** A line of `mark` long enough to underline `title`, even if all its characters are wide. */
export function underline(title: string, mark: string): string {
  return mark.repeat(Math.max(4, 2 * title.length));
}

/** An empty section. Its title goes through the parser, which gives out ids and labels. */
export function section(title: string, at: Place, parser: Parser): Section {
  const markup = escapeMarkup(title.trim());
  // With an overline, a title that starts like a list item is still a title.
  const rule = underline(markup, "=");
  const lines = [rule, markup, rule].map((line) => sourceLine(line, at));
  const blocks = parser.blocks(lines, { titles: true });
  const [first] = blocks;
  return first?.type === "section" ? first : { type: "section", at, children: blocks };
}

export function paragraph(at: Place, ...children: Inline[]): Paragraph {
  return { type: "paragraph", at, children };
}

export function bulletList(at: Place, items: Inline[][]): List {
  return {
    type: "list",
    at,
    children: items.map((item) => ({ type: "listItem", at, children: [paragraph(at, ...item)] })),
  };
}

export function tableRow(at: Place, cells: Block[][]): TableRow {
  return {
    type: "tableRow",
    at,
    children: cells.map((children) => ({ type: "tableCell", at, children })),
  };
}

export function headedTable(at: Place, titles: string[], rows: TableRow[]): Table {
  const cells = titles.map((title) => [paragraph(at, text(title))]);
  return { type: "table", at, children: [{ ...tableRow(at, cells), header: true }, ...rows] };
}
