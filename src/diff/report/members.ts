import { printableLine } from "../../text/printable.js";
import type { MemberCell, MemberRow } from "../diff.js";

interface MemberLine {
  /** `+` for a new member, `-` for one that went, `!` for one that changed. */
  readonly mark: "+" | "-" | "!" | " ";
  readonly text: string;
}

/** A longer declaration pushes its own line out, and not the whole column. */
const widestColumn = 56;

/** The rows that changed, one more on each side of them, and a `gap` for each run of the rest. */
export function aroundChanges(rows: readonly MemberRow[]): (MemberRow | "gap")[] {
  if (!rows.some(({ changed }) => changed)) return [];
  const isShown = (index: number): boolean =>
    [index - 1, index, index + 1].some((near) => rows[near]?.changed);
  return rows.flatMap((row, index): (MemberRow | "gap")[] => {
    if (isShown(index)) return [row];
    return index === 0 || isShown(index - 1) ? ["gap"] : [];
  });
}

/** Old beside new, with offsets. */
export function memberLines(rows: readonly MemberRow[], captions: [string, string]): MemberLine[] {
  const table = aroundChanges(rows).map((row): [MemberLine["mark"], string, string] =>
    row === "gap" ? [" ", elision, elision] : [markOf(row), cellText(row.old), cellText(row.new)],
  );
  if (table.length === 0) return [];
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
