import type { ApiRecord } from "../../model/model.js";
import { counted } from "../../text/counted.js";
import { bitsOf, type Extent } from "../layout/extents.js";
import { type Member, membersOf } from "../layout/members.js";
import type { Advice, AdviceRule } from "./rule.js";

export const implicitPadding: AdviceRule = {
  name: "implicit-padding",
  explanation:
    "The compiler adds padding in a new record, or next to a new member; padding at the end " +
    "counts too. These bytes can leak kernel memory. They cannot be used later either, because " +
    "old programs leave garbage in them.",
  record({ record, old, members, added }) {
    const oldHoles = old ? holesIn(old, membersOf(old)) : [];
    const isNew = (hole: Hole): boolean => {
      // Padding that was at the tail can still be named when a member is put behind it.
      if (hole.next && added.has(hole.next) && hole.next.end > (old?.size ?? 0) * 8) return true;
      const wasThere = oldHoles.some(({ start, end }) => start <= hole.start && hole.end <= end);
      return !wasThere && hole.neighbours.some((member) => added.has(member));
    };
    return holesIn(record, members)
      .filter(isNew)
      .map((hole) => adviceOn(hole, record));
  },
};

interface Hole extends Extent {
  /** The inline struct or union that it is in. */
  readonly parent: Member | undefined;
  /** Undefined at the tail. */
  readonly next: Member | undefined;
  /** The members that decide its size: at the tail, any may, by its alignment. */
  readonly neighbours: readonly Member[];
}

function holesIn(record: ApiRecord, members: readonly Member[]): Hole[] {
  if (record.size === null || members.some(({ offset }) => offset === null)) return [];
  const outermost = members.filter(({ parent }) => !parent);
  return [
    ...holesAmong(outermost, { start: 0, end: record.size * 8 }, undefined),
    ...members.flatMap((parent) => {
      const { start, children, field } = parent;
      // The children of an array are those of its first element.
      const end = field.storage?.kind === "inline" ? start + (field.storage.size ?? 0) * 8 : start;
      return holesAmong(children, { start, end }, parent);
    }),
  ].sort((a, b) => a.start - b.start);
}

function holesAmong(members: readonly Member[], whole: Extent, parent: Member | undefined): Hole[] {
  const holes: Hole[] = [];
  let start = whole.start;
  for (const [index, next] of members.entries()) {
    const neighbours = members.slice(Math.max(index - 1, 0), index + 1);
    if (next.start > start) holes.push({ start, end: next.start, parent, next, neighbours });
    start = Math.max(start, next.end);
  }
  // The elements of a flexible array take whatever follows its start.
  const last = members.at(-1);
  if (last && bitsOf(last) > 0 && whole.end > start) {
    holes.push({ start, end: whole.end, parent, next: undefined, neighbours: members });
  }
  return holes;
}

function adviceOn(hole: Hole, record: ApiRecord): Advice {
  const { start, next, parent } = hole;
  const amount = isWholeBytes(hole)
    ? counted(bitsOf(hole) / 8, "byte")
    : counted(bitsOf(hole), "bit");
  const tail = parent ? `at the end of ${nameOf(parent)}` : "at its tail";
  const position = `offset ${Math.floor(start / 8)}${start % 8 === 0 ? "" : `, bit ${start % 8}`}`;
  const where = `${next ? `before ${nameOf(next)}` : tail} (${position})`;
  const field = (next ?? parent)?.path;
  const remedy = `fill it with ${fillerOf(hole, record)}, and require zeros there`;
  return {
    ...(field && { field }),
    message: `has ${amount} of implicit padding ${where}: ${remedy}`,
  };
}

function fillerOf(hole: Hole, record: ApiRecord): string {
  const isInUnion = hole.parent?.isUnion ?? record.kind === "union";
  if (isInUnion) return "a member as large as the union";
  return isWholeBytes(hole) ? `__u8 reserved[${bitsOf(hole) / 8}]` : "a reserved bit-field";
}

function isWholeBytes({ start, end }: Extent): boolean {
  return start % 8 === 0 && end % 8 === 0;
}

function nameOf({ path, field }: Member): string {
  return path || (field.fields ? `an anonymous ${field.type}` : "an unnamed bit-field");
}
