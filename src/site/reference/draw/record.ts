import type { Element } from "hast";
import { listed } from "../../../diff/words.js";
import { element, type Html, htmlText } from "../../../emit/html/hast.js";
import type { HistoryColumn, MemberTable } from "../../../history/member-table.js";
import { counted } from "../../../text/counted.js";
import type { MemberLine, RecordView, Use } from "../views.js";
import { badges, link, table, textIn, titles } from "./parts.js";
import { amount, picture } from "./picture.js";

/** A record's size, its picture beside its members, and its history. */
export function recordBody(record: RecordView): Html[] {
  const { size, members, picture: lanes } = record;
  const isUnion = record.keyword.endsWith("union");
  const figure = [
    ...(size !== null && lanes.length > 0 ? [picture(lanes, size, isUnion)] : []),
    element("figcaption", {}, [...legend(record, isUnion), ...constancy(record.history)]),
  ];
  const layout = [element("figure", {}, figure), ...historyTable(record.history)];
  if (members.length > 0) layout.push(memberTable(members));
  return [element("div", { className: ["layout"] }, layout)];
}

function legend({ size, align, picture: [lane = []] }: RecordView, isUnion: boolean): Html[] {
  if (size === null) return [htmlText("Layout unknown: the size of a member is not known.")];
  const key = (use: Use): Html[] => {
    const bits = lane.reduce((sum, block) => sum + (block[0] === use ? block[2] : 0), 0);
    if (bits === 0 || isUnion) return [];
    return [htmlText(" "), textIn("span", `${amount(bits)} ${use}`, use)];
  };
  const whole = `${counted(size, "byte")}${align === null ? "" : `, aligned to ${align}`}`;
  return [htmlText(whole), ...key("reserved"), ...key("padding")];
}

function memberTable(members: readonly MemberLine[]): Element {
  const isDescribed = members.some((member) => member[4] !== "");
  const rows = members.map(([offset, size, type, declarator, description, dates]) => {
    const declaration =
      type[1] === "" ? [htmlText(type[0] + declarator)] : [link(type), htmlText(declarator)];
    const cells = [
      textIn("td", offset),
      textIn("td", size),
      element("td", {}, [...declaration, ...badges(dates)]),
    ];
    if (isDescribed) cells.push(textIn("td", description));
    return element("tr", {}, cells);
  });
  const heads = titles("Offset", "Size", "Member", ...(isDescribed ? ["Description"] : []));
  return table(isDescribed ? "members described" : "members", heads, rows);
}

function constancy(history: MemberTable): Element[] {
  const [only, ...others] = history.filter(({ basis }) => basis === "header" || basis === "table");
  if (!only || others.length > 0 || only.releases.length < 2) return [];
  return [textIn("div", `The same in ${listed(only.releases)}`)];
}

function historyTable(history: MemberTable): Element[] {
  const [first] = history;
  if (!first || first.cells.length === 0) return [];
  const rows = first.cells.map((_, row) =>
    element(
      "tr",
      {},
      history.map((column) => historyCell(column, row)),
    ),
  );
  return [table("history", history.map(columnTitle), rows)];
}

function columnTitle({ releases, basis, size }: HistoryColumn): Html[] {
  const bytes = size === null ? "size unknown" : counted(size, "byte");
  const remarks = { header: bytes, table: `${bytes}, by its table`, absent: basis, unknown: basis };
  return [htmlText(`${releases.join(", ")} `), textIn("small", remarks[basis])];
}

function historyCell({ basis, cells }: HistoryColumn, row: number): Element {
  const cell = cells[row];
  if (!cell) return textIn("td", basis === "unknown" ? "?" : "—", "none");
  const [offset, declaration, mark] = cell;
  const words = mark ? textIn(mark === "new" ? "ins" : "mark", declaration) : htmlText(declaration);
  return element("td", {}, [textIn("span", `${offset} `), words]);
}
