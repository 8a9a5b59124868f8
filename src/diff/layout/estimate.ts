// A table often names a type whose size nobody knows, and then no later offset is known either.
// The rules can still work on relative positions: both versions are laid out without padding,
// and an unknown member is given the same size in both. Members that keep their estimated place
// keep their real one, short of a change in alignment. One that moves may in truth have been
// spared by padding, so rules say `review` for that, and never `abi-break`.
import type { ApiRecord } from "../../model/model.js";
import type { Pair } from "../api.js";
import { declaredBits, elementCount, isLeaf, type Member } from "./members.js";

const standInBits = 64;

export function needsEstimate({ offset, field }: Member): boolean {
  return offset === null || field.size === null;
}

/** Overwrites `start` and `end` of every member of both versions. */
export function estimatePositions(records: Pair<ApiRecord>, members: Pair<Member[]>): void {
  pack(records.before, members.before, members.after);
  pack(records.after, members.after, members.before);
}

function pack(record: ApiRecord, members: Member[], others: Member[]): void {
  const twins = new Map(others.map((member) => [member.path, member]));
  const place = (siblings: Member[], isUnion: boolean, start: number): number => {
    let end = start;
    for (const member of siblings) {
      member.start = isUnion ? start : end;
      const bits = isLeaf(member)
        ? leafBits(member, twins.get(member.path))
        : (place(member.children, member.isUnion, member.start) - member.start) *
          (elementCount(member.field) ?? 1);
      member.end = member.start + bits;
      end = Math.max(end, member.end);
    }
    return end;
  };
  const outermost = members.filter((member) => !member.parent);
  place(outermost, record.kind === "union", 0);
}

function leafBits({ field }: Member, twin: Member | undefined): number {
  const known = declaredBits(field) ?? (twin ? declaredBits(twin.field) : null);
  if (known !== null) return known;
  const isCounted = !twin || elementCount(twin.field) !== null;
  return standInBits * ((isCounted ? elementCount(field) : null) ?? 1);
}
