import { printableLine } from "../../text/printable.js";
import type { MemberCell, MemberRow } from "../diff.js";

interface MemberLine {
  /** `+` for a new member, `-` for one that went, `!` for one that changed. */
  readonly mark: "+" | "-" | "!" | " ";
  readonly text: string;
}

/** A longer declaration pushes its own line out, and not the whole column. */
const widestColumn = 56;

/** Old beside new, with offsets: the rows that changed, and one more on each side of them. */
export function memberLines(rows: readonly MemberRow[], captions: [string, string]): MemberLine[] {
  if (!rows.some(({ changed }) => changed)) return [];
  const isShown = (index: number): boolean =>
    [index - 1, index, index + 1].some((near) => rows[near]?.changed);
  const table = rows.flatMap((row, index): [MemberLine["mark"], string, string][] => {
    if (isShown(index)) return [[markOf(row), cellText(row.old), cellText(row.new)]];
    return index === 0 || isShown(index - 1) ? [[" ", elision, elision]] : [];
  });
  const [old = "", now = ""] = captions.map((label) => `offset  ${printableLine(label)}`);
  table.unshift([" ", old, now]);
  const longest = table.reduce((width, [, left]) => Math.max(width, left.length), 0);
  const width = Math.min(longest, widestColumn);
  return table.map(([mark, left, right]) => ({
    mark,
    text: `${mark} ${left.padEnd(width)}  ${right}`.trimEnd(),
  }));
}

const elision = `${" ".repeat(8)}…`;

function markOf(row: MemberRow): MemberLine["mark"] {
  if (!row.old) return "+";
  if (!row.new) return "-";
  return row.changed ? "!" : " ";
}

export function cellText(cell: MemberCell | null): string {
  return cell ? `${offsetText(cell).padStart(6)}  ${printableLine(cell.declaration)}` : "";
}

/** A bit-field's is written `byte:bit`, as pahole does. */
export function offsetText({ offset, bitOffset }: Omit<MemberCell, "declaration">): string {
  if (offset === null) return "?";
  return bitOffset === undefined ? `${offset}` : `${offset}:${bitOffset}`;
}
