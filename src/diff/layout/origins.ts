import type { Api, Pair } from "../api.js";
import { bitsOf, overlapTest } from "./extents.js";
import type { Matching } from "./match.js";
import { isBlock, type Member } from "./members.js";

/** What the bits of a new member were before. */
export type Origin =
  /** Those of a member that moved, shrank or went. */
  | "taken"
  /** Half of those of a member that went, and that it is named after. */
  | "half"
  | "reserved"
  /** Those of a member that is still there. */
  | "shared"
  /** The very members that it is made of, as the named side of a `__struct_group` has them. */
  | "mirrored"
  | "tail"
  | "padding";

interface Departures {
  readonly moved: Pair<Member>[];
  readonly removed: Member[];
  readonly oldSize: number | null;
}

/** Returns a function that gives the origin of a new member. */
export function traceOrigins(
  { members, reserved, kept, estimated }: Matching,
  { moved, removed, oldSize }: Departures,
  api: Api,
): (member: Member) => Origin {
  const blocks = kept.filter(isBlock);
  const shrunk = blocks.filter(({ before, after }) => bitsOf(after) < bitsOf(before));
  const isShared = overlapTest(blocks.map(({ after }) => after).filter(bitsOf));
  const wasDisplaced = overlapTest(moved.map(({ before }) => before));
  const wasFreed = overlapTest([...removed, ...shrunk.map(({ before }) => before)]);
  const wasReserved = overlapTest(members.before.filter((old) => reserved.has(old) && bitsOf(old)));
  const keptByPath = new Map(kept.map(({ after }) => [after.path, after]));
  const removedByPath = new Map(removed.map((member) => [member.path, member]));
  const lastEnd = members.before.reduce((end, member) => Math.max(end, member.end), 0);
  const oldEnd = estimated || oldSize === null ? lastEnd : oldSize * 8;
  return (member) => {
    if (wasDisplaced(member) && !(member.parent?.isUnion && isShared(member))) return "taken";
    if (isShared(member)) return isMirror(member, keptByPath, api) ? "mirrored" : "shared";
    if (wasFreed(member)) return isHalf(member, removedByPath) ? "half" : "taken";
    if (wasReserved(member)) return "reserved";
    return member.end > oldEnd ? "tail" : "padding";
  };
}

/** Whether a group starts with the namesake of a kept member that lies beside it. */
function isMirror(group: Member, kept: ReadonlyMap<string, Member>, api: Api): boolean {
  const first = group.children[0]?.field ?? api.recordIn(group.field.storage)?.fields[0];
  const prefix = group.path.slice(0, group.path.lastIndexOf(".") + 1);
  return first !== undefined && kept.get(`${prefix}${first.name}`)?.start === group.start;
}

function isHalf(member: Member, removed: ReadonlyMap<string, Member>): boolean {
  const whole = removed.get(member.path.replace(/_(lo|hi|low|high)$/, ""));
  if (!whole || bitsOf(whole) !== 2 * bitsOf(member)) return false;
  return whole.start === member.start || whole.end === member.end;
}
