// A record's members by release.
import type { Element } from "hast";
import { element, type Html, htmlText, textIn } from "../../../emit/html/hast.js";
import type { HistoryColumn, MemberTable } from "../../../history/member-table.js";
import { counted } from "../../../text/counted.js";
import { listed } from "../../../text/listed.js";
import { joined, scrolling } from "./parts.js";

/** A longer run of releases is named by its ends. */
const mostNamed = 3;

/** `where` names the architectures. The column of the release `label` stays in view. */
export function historyTable(history: MemberTable, where: string, label: string): Element[] {
  const [first] = history;
  if (!first || first.cells.length === 0) return constancy(history);
  const own = (column: HistoryColumn, cell: Element): Element => {
    if (column.releases.includes(label)) cell.properties.ariaCurrent = "true";
    return cell;
  };
  const row = (cellOf: (column: HistoryColumn) => Element): Element =>
    element(
      "tr",
      {},
      history.map((column) => own(column, cellOf(column))),
    );
  const head = element("thead", {}, [row(columnTitle)]);
  const body = element(
    "tbody",
    {},
    first.cells.map((_, n) => row((column) => cellAt(column, n))),
  );
  const caption = [htmlText(`Offsets by release, ${where}. `), ...joined(keyOf(history), " ")];
  const figure = [element("figcaption", {}, caption), scrolling("history", [head, body])];
  return [element("figure", { className: ["by-release"] }, figure)];
}

function constancy(history: MemberTable): Element[] {
  const [only, ...others] = history.filter(({ basis }) => basis === "header" || basis === "table");
  if (!only || others.length > 0 || only.releases.length < 2) return [];
  const { releases } = only;
  const words = releases.length > mostNamed ? `from ${runOf(releases)}` : `in ${listed(releases)}`;
  return [textIn("p", `The same ${words}.`, "uses")];
}

function runOf(releases: readonly string[]): string {
  return releases.length > mostNamed ? `${releases[0]} to ${releases.at(-1)}` : releases.join(", ");
}

/** Only the marks that the table has. */
function keyOf(history: MemberTable): Html[] {
  const marks = new Set(history.flatMap(({ cells }) => cells.map((cell) => cell?.[2])));
  const gaps = new Set(history.flatMap((one) => (one.cells.includes(null) ? gapIn(one) : [])));
  return [
    ...(marks.has("new") ? [textIn("ins", "new")] : []),
    ...(marks.has("changed") ? [textIn("mark", "moved or changed")] : []),
    ...(gaps.has("—") ? [textIn("span", "— absent")] : []),
    ...(gaps.has("?") ? [textIn("span", "? unknown")] : []),
  ];
}

function columnTitle({ releases, basis, size }: HistoryColumn): Element {
  const bytes = size === null ? "size unknown" : counted(size, "byte");
  const remarks = { header: bytes, table: `${bytes}, by its table`, absent: basis, unknown: basis };
  return element("th", {}, [htmlText(`${runOf(releases)} `), textIn("small", remarks[basis])]);
}

/** A table may leave out a member that its header has. */
function gapIn({ basis }: HistoryColumn): string {
  return basis === "unknown" || basis === "table" ? "?" : "—";
}

function cellAt(column: HistoryColumn, row: number): Element {
  const cell = column.cells[row];
  if (!cell) return textIn("td", gapIn(column), "none");
  const [offset, declaration, mark] = cell;
  const words = mark ? textIn(mark === "new" ? "ins" : "mark", declaration) : htmlText(declaration);
  const className = column.basis === "table" ? ["from-table"] : undefined;
  return element("td", { className }, [textIn("span", `${offset} `), words]);
}
