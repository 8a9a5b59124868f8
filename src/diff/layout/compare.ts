import type { ApiRecord } from "../../model/model.js";
import type { Api, Pair } from "../api.js";
import { bitsOf, overlapTest } from "./extents.js";
import { type Matching, matchMembers } from "./match.js";
import { isLeaf, type Member } from "./members.js";

/** Two versions of a record, and what became of each of its bits. The rules judge this. */
export interface LayoutChange extends Matching, Pair<ApiRecord> {
  /** The kept members that start elsewhere, in the old order. */
  readonly moved: Pair<Member>[];
  /** A new struct or union is listed once, without its members. */
  readonly added: { member: Member; origin: Origin }[];
  readonly removed: Member[];
  /** New named structs and unions around kept members. */
  readonly wrappers: Member[];
}

/** What the bits of a new member were before. */
export type Origin =
  /** Those of a member that moved, shrank or went. */
  | "taken"
  | "reserved"
  /** Those of a member that is still there. */
  | "shared"
  | "tail"
  | "padding";

export function compareLayouts(records: Pair<ApiRecord>, apis: Pair<Api>): LayoutChange {
  const matching = matchMembers(records, apis);
  const { kept, unmatched } = matching;
  const moved = kept.filter((pair) => isBlock(pair) && shiftOf(pair) !== 0);
  const change = { ...records, ...matching, moved, added: [], removed: [], wrappers: [] };
  if (unmatched.before.length === 0 && unmatched.after.length === 0) return change;

  const holdsKept = ancestorsOf(kept.flatMap(({ before, after }) => [before, after]));
  const outermost = (members: Member[]): Member[] => {
    const whole = new Set(members.filter((member) => !holdsKept.has(member)));
    return [...whole].filter((member) => !isInside(member, whole));
  };
  const removed = outermost(unmatched.before);
  const originOf = origins({ ...change, removed });
  const added = outermost(unmatched.after).map((member) => ({ member, origin: originOf(member) }));
  const wrappers = unmatched.after.filter((member) => holdsKept.has(member));
  return { ...change, added, removed, wrappers };
}

/** Whether a pair is judged as a whole, and not through the members inside it. */
export function isBlock({ before, after }: Pair<Member>): boolean {
  return isLeaf(before) || isLeaf(after);
}

/** By how many bits a member moved: in truth where both offsets are known, else by estimate. */
export function shiftOf(pair: Pair<Member>): number {
  if (!isExact(pair)) return pair.after.start - pair.before.start;
  const position = ({ offset, field }: Member): number =>
    (offset ?? 0) * 8 + (field.bitOffset ?? 0);
  return position(pair.after) - position(pair.before);
}

export function isExact({ before, after }: Pair<Member>): boolean {
  return before.offset !== null && after.offset !== null;
}

/** Whether members after `member`, of the old version, moved. */
export function displacesOthers({ moved }: LayoutChange, member: Member): boolean {
  return (moved.at(-1)?.before.start ?? -1) >= member.end;
}

function origins(change: LayoutChange): (member: Member) => Origin {
  const { members, reserved, kept, moved, removed } = change;
  const blocks = kept.filter(isBlock);
  const shrunk = blocks.filter(({ before, after }) => bitsOf(after) < bitsOf(before));
  const isShared = overlapTest(blocks.map(({ after }) => after).filter(bitsOf));
  const wasDisplaced = overlapTest(moved.map(({ before }) => before));
  const wasFreed = overlapTest([...removed, ...shrunk.map(({ before }) => before)]);
  const wasReserved = overlapTest(members.before.filter((old) => reserved.has(old) && bitsOf(old)));
  const lastEnd = members.before.reduce((end, member) => Math.max(end, member.end), 0);
  const oldEnd = change.estimated ? lastEnd : (change.before.size ?? 0) * 8;
  return (member) => {
    if (wasDisplaced(member)) return "taken";
    if (isShared(member)) return "shared";
    if (wasFreed(member)) return "taken";
    if (wasReserved(member)) return "reserved";
    return member.end > oldEnd ? "tail" : "padding";
  };
}

function ancestorsOf(members: Member[]): Set<Member> {
  const ancestors = new Set<Member>();
  for (const member of members) {
    for (let up = member.parent; up && !ancestors.has(up); up = up.parent) ancestors.add(up);
  }
  return ancestors;
}

function isInside({ parent }: Member, groups: ReadonlySet<Member>): boolean {
  return parent !== undefined && (groups.has(parent) || isInside(parent, groups));
}
