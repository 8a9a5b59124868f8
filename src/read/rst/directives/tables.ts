// `table` and `list-table`, and what all the table directives share.
import type { Block, Caption, ListItem, Table, TableCell, TableRow } from "../../../tree/nodes.js";
import { checkTableSize } from "../blocks/table-cells.js";
import { type DirectiveCall, directive, MarkupError, type Parser } from "../directive.js";
import {
  addClasses,
  applyCommonOptions,
  choice,
  commonOptions,
  integerList,
  length,
  nonNegativeInteger,
} from "../options.js";
import { reportBadMarkup } from "../problems.js";

const tableOptions = {
  ...commonOptions,
  align: choice("left", "center", "right"),
  width: length,
  widths: (text: string) => (text === "auto" || text === "grid" ? undefined : integerList(text)),
};

export const rowTableOptions = {
  ...tableOptions,
  "header-rows": nonNegativeInteger,
  "stub-columns": nonNegativeInteger,
};

export const table = directive({
  arguments: { optional: 1, spaces: true },
  options: tableOptions,
  content: "required",
  run(call, parser) {
    const blocks = parser.blocks(call.content);
    const [table] = blocks;
    if (table?.type === "problem") {
      const children = [...captionOf(call, parser), ...blocks];
      return [applyCommonOptions({ type: "figure", children, at: call.at }, call, parser)];
    }
    if (table?.type !== "table" || blocks.length > 1) {
      throw new MarkupError("its content must be one table");
    }
    const firstRow = table.children.find((child) => child.type === "tableRow");
    const columns = firstRow?.children.reduce((sum, cell) => sum + (cell.colSpan ?? 1), 0) ?? 0;
    return [withTableOptions(table, columns, call, parser)];
  },
});

export const listTable = directive({
  arguments: { optional: 1, spaces: true },
  options: rowTableOptions,
  content: "required",
  run(call, parser) {
    const rows = bulletItems(parser.blocks(call.content), "its content").map(
      (row, index): TableRow => {
        const cells = bulletItems(row.children, `row ${index + 1}`).map(cellOf);
        return { type: "tableRow", children: cells, at: row.at };
      },
    );
    const ragged = rows.find((row) => row.children.length !== rows[0]?.children.length);
    if (ragged) {
      const message = "this row is not as long as the first";
      parser.context.report("bad-table", ragged.at ?? call.at, message);
    }
    return [tableOfRows(rows, call, parser)];
  },
});

export function bulletItems(blocks: readonly Block[], subject: string): ListItem[] {
  const [list] = blocks;
  if (list?.type !== "list" || list.numbering || blocks.length > 1) {
    throw new MarkupError(`${subject} must be one bullet list`, "bad-table");
  }
  return list.children;
}

export function cellOf({ children, at }: Pick<ListItem, "children" | "at">): TableCell {
  return { type: "tableCell", children, at };
}

/** A table of rows without spans. The short ones are filled up. */
export function tableOfRows(
  rows: TableRow[],
  call: DirectiveCall<typeof rowTableOptions>,
  parser: Parser,
): Table {
  const columns = rows.reduce((most, row) => Math.max(most, row.children.length), 0);
  checkTableSize(rows.length * columns);
  for (const { children, at } of rows) {
    while (children.length < columns) children.push(cellOf({ children: [], at }));
    for (const cell of children.slice(0, call.options["stub-columns"] ?? 0)) cell.stub = true;
  }
  return finishTable(rows, columns, call, parser);
}

export function finishTable(
  rows: TableRow[],
  columns: number,
  call: DirectiveCall<typeof rowTableOptions>,
  parser: Parser,
): Table {
  const headerRows = call.options["header-rows"] ?? 0;
  if (headerRows > rows.length) {
    const message = `:header-rows: is ${headerRows}, and the table has only ${rows.length}`;
    reportBadMarkup(message, call.at, parser);
  }
  // The kernel's flat-table asks for no body.
  if (call.name !== "flat-table") {
    if (headerRows > 0 && headerRows === rows.length) {
      reportBadMarkup(":header-rows: leaves no row for the table's body", call.at, parser);
    }
    if (columns > 0 && (call.options["stub-columns"] ?? 0) >= columns) {
      reportBadMarkup(":stub-columns: leaves no column for the table's body", call.at, parser);
    }
  }
  for (const row of rows.slice(0, headerRows)) row.header = true;
  return withTableOptions({ type: "table", children: rows, at: call.at }, columns, call, parser);
}

function withTableOptions(
  table: Table,
  columns: number,
  call: DirectiveCall<typeof tableOptions>,
  parser: Parser,
): Table {
  const { at } = call;
  const { widths, align } = call.options;
  table.children.unshift(...captionOf(call, parser));
  if (widths?.includes(0)) reportBadMarkup("each of the :widths: must be more than 0", at, parser);
  else if (widths?.length === columns) table.widths = widths;
  else if (widths) {
    const message = `:widths: has ${widths.length} values for ${columns} columns`;
    parser.context.report("bad-table", at, message);
  }
  if (align) addClasses(table, [`align-${align}`]);
  return applyCommonOptions(table, call, parser);
}

function captionOf({ arguments: [title], at }: DirectiveCall, parser: Parser): Caption[] {
  return title ? [{ type: "caption", children: parser.inlines(title, at), at }] : [];
}
