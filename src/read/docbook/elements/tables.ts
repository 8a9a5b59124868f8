// CALS tables, and the HTML tables that DocBook also allows. A CALS cell may name its column, so
// each row is laid on a grid: columns that it skips get empty cells, and those that a cell above
// reaches down into are passed over.
import { type Limit, limits, pastLimit } from "../../../diagnostics/limits.js";
import type { Block, Table, TableCell, TableRow } from "../../../tree/nodes.js";
import { partition, type XmlElement, type XmlNode } from "../xml/nodes.js";
import { Columns, countOf } from "./columns.js";
import { type BlockRule, type Converter, joined, type Rules } from "./rule.js";

const specNames = ["colspec", "spanspec", "col", "colgroup"];
const rowGroups = ["thead", "tbody", "tfoot"];

class Grid {
  readonly rows: TableRow[] = [];
  /** Content that stands where only rows or cells should. It is shown after the table. */
  readonly strays: XmlNode[] = [];
  private columns = new Columns([]);
  /** For each column, the first row that the cells so far leave free. */
  private freeFrom: number[] = [];
  /** The last cell of each row that has room to its right, with the column after it. */
  private readonly openEnds: [cell: TableCell, end: number][] = [];
  private width = 0;
  private isPastLimit = false;

  constructor(private readonly page: Converter) {}

  /** Adds a `tgroup`, an `entrytbl`, or the content of an HTML table. */
  addGroup(children: readonly XmlNode[]): void {
    const [specs, content] = partition(children, ...specNames);
    const [groups, loose] = partition(content, ...rowGroups);
    const columns = new Columns(specs);
    // CALS puts the foot before the body.
    groups.sort((a, b) => rowGroups.indexOf(a.name) - rowGroups.indexOf(b.name));
    for (const group of groups) {
      const [ownSpecs, rows] = partition(group.children, ...specNames);
      this.columns = ownSpecs.length > 0 ? new Columns([...specs, ...ownSpecs]) : columns;
      this.addRows(rows, group.name === "thead");
    }
    if (groups.length > 0 || specs.length > 0) this.columns = columns;
    this.addRows(loose, false);
  }

  /** The last cell of a short row takes what is left, as it does in a `flat-table`. */
  finish(): Pick<Table, "widths"> {
    for (const [cell, end] of this.openEnds) {
      if (end < this.width) cell.colSpan = (cell.colSpan ?? 1) + this.width - end;
    }
    const widths = Array.from({ length: this.width }, (_, i) => this.columns.widths.get(i) ?? 0);
    return widths.length > 0 && !widths.includes(0) ? { widths } : {};
  }

  private addRows(nodes: readonly XmlNode[], header: boolean): void {
    const [rows, others] = partition(nodes, "row", "tr");
    for (const node of others) this.strays.push(node);
    this.freeFrom = [];
    const end = this.rows.length + rows.length;
    for (const row of rows) {
      const children = this.cellsOf(row, end - this.rows.length);
      this.rows.push(
        this.page.from(row, { type: "tableRow", children, ...(header && { header }) }),
      );
    }
  }

  private cellsOf(row: XmlElement, rowsLeft: number): TableCell[] {
    const [entries, others] = partition(row.children, "entry", "entrytbl", "td", "th");
    for (const node of others) this.strays.push(node);
    const cells: TableCell[] = [];
    let column = 0;
    for (const entry of entries) {
      const { first, across, down } = this.extentOf(entry, rowsLeft);
      for (; column < first || this.isCovered(column); column++) {
        if (!this.isCovered(column)) cells.push({ type: "tableCell", children: [], at: row.at });
      }
      cells.push(this.cellOf(entry, across, down));
      for (let i = column; down > 1 && i < column + across; i++) {
        this.freeFrom[i] = this.rows.length + down;
      }
      column += across;
    }
    this.width = Math.max(this.width, column);
    const last = cells.at(-1);
    const isOpen = this.freeFrom.slice(column).every((free) => free <= this.rows.length);
    if (last && isOpen && !last.rowSpan) this.openEnds.push([last, column]);
    return cells;
  }

  private isCovered(column: number): boolean {
    return (this.freeFrom[column] ?? 0) > this.rows.length;
  }

  /** A cell past a limit keeps its content, and loses its span. */
  private extentOf(entry: XmlElement, rowsLeft: number) {
    const { context, tables } = this.page;
    const { first = 0, count: across } = this.columns.extentOf(entry);
    const asked = countOf(entry, "rowspan") ?? (countOf(entry, "morerows") ?? 0) + 1;
    const down = Math.min(asked, rowsLeft);
    const refuse = (limit: Limit, subject: string) => {
      if (!this.isPastLimit) {
        context.report("docbook-table-limit", entry.at, pastLimit(limit, subject));
      }
      this.isPastLimit = true;
      return { first: 0, across: 1, down: 1 };
    };
    if (Math.max(first + across, asked) > limits.tableSpan) return refuse("tableSpan", "this cell");
    const extra = first + across * down - 1;
    if (extra > 0 && tables.impliedCells + extra > limits.tableCells) {
      return refuse("tableCells", "what this document spans");
    }
    tables.impliedCells += extra;
    return { first, across, down };
  }

  private cellOf(entry: XmlElement, across: number, down: number): TableCell {
    const { page } = this;
    const children = entry.name === "entrytbl" ? table(entry, page) : page.blocks(entry);
    const cell: TableCell = { type: "tableCell", children };
    if (across > 1) cell.colSpan = across;
    if (down > 1) cell.rowSpan = down;
    if (entry.name === "th") cell.stub = true;
    return page.from(entry, cell);
  }
}

function table(element: XmlElement, page: Converter): Block[] {
  const [titles, content] = partition(element.children, "title", "caption");
  const [groups, direct] = partition(content, "tgroup");
  const lines = titles.map((title) => page.line(title.children));
  const caption = joined(lines, " ");
  const grid = new Grid(page);
  for (const group of groups) grid.addGroup(group.children);
  grid.addGroup(direct);
  const node: Table = { type: "table", children: grid.rows, at: element.at, ...grid.finish() };
  if (caption.length > 0) {
    node.children = [{ type: "caption", children: caption, at: element.at }, ...grid.rows];
  }
  return [node, ...page.blocks(element, grid.strays)];
}

export const tableRules: Rules<BlockRule> = { "table informaltable": table };
