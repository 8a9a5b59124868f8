import type { ApiRecord, Storage } from "../../model/model.js";
import type { Api, Pair } from "../api.js";
import { isMixed } from "../basis.js";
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
  /** The very members that it is made of, as the named half of a `__struct_group` has them. */
  | "mirrored"
  | "tail"
  | "padding";

export function compareLayouts(records: Pair<ApiRecord>, apis: Pair<Api>): LayoutChange {
  const matching = matchMembers(records, apis);
  const { kept, unmatched } = matching;
  const isPackedAlike = ({ before, after }: Pair<Member>): boolean =>
    isMixed(records) && before.start === after.start;
  const moved = kept.filter((pair) => isBlock(pair) && shiftOf(pair) !== 0 && !isPackedAlike(pair));
  const change = { ...records, ...matching, moved, added: [], removed: [], wrappers: [] };
  if (unmatched.before.length === 0 && unmatched.after.length === 0) return change;

  const holdsKept = ancestorsOf(kept.flatMap(({ before, after }) => [before, after]));
  const outermost = (members: Member[]): Member[] => {
    const whole = new Set(members.filter((member) => !holdsKept.has(member)));
    return [...whole].filter((member) => !isInside(member, whole));
  };
  const removed = outermost(unmatched.before);
  const originOf = origins({ ...change, removed }, apis.after);
  const added = outermost(unmatched.after).map((member) => ({ member, origin: originOf(member) }));
  const wrappers = unmatched.after.filter((member) => holdsKept.has(member));
  return { ...change, added, removed, wrappers };
}

/** Whether two records, whatever they are called, have the same fields in the same places. */
export function haveSameMembers(storages: Pair<Storage | null>, apis: Pair<Api>): boolean {
  const before = apis.before.recordIn(storages.before);
  const after = apis.after.recordIn(storages.after);
  if (!before || !after) return false;
  const { moved, added, removed, kept } = compareLayouts({ before, after }, apis);
  const isAlike = (pair: Pair<Member>): boolean =>
    pair.before.path === pair.after.path && bitsOf(pair.before) === bitsOf(pair.after);
  return moved.length + added.length + removed.length === 0 && kept.every(isAlike);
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

function origins(change: LayoutChange, api: Api): (member: Member) => Origin {
  const { members, reserved, kept, moved, removed } = change;
  const blocks = kept.filter(isBlock);
  const shrunk = blocks.filter(({ before, after }) => bitsOf(after) < bitsOf(before));
  const isShared = overlapTest(blocks.map(({ after }) => after).filter(bitsOf));
  const wasDisplaced = overlapTest(moved.map(({ before }) => before));
  const wasFreed = overlapTest([...removed, ...shrunk.map(({ before }) => before)]);
  const wasReserved = overlapTest(members.before.filter((old) => reserved.has(old) && bitsOf(old)));
  const keptPlaces = new Set(kept.map(({ after }) => `${after.path} ${after.start}`));
  const isMirror = ({ field, path, start, children }: Member): boolean => {
    const name = children[0]?.field.name ?? api.recordIn(field.storage)?.fields[0]?.name;
    return keptPlaces.has(`${path.slice(0, path.lastIndexOf(".") + 1)}${name} ${start}`);
  };
  const lastEnd = members.before.reduce((end, member) => Math.max(end, member.end), 0);
  const oldEnd = change.estimated ? lastEnd : (change.before.size ?? 0) * 8;
  return (member) => {
    if (wasDisplaced(member) && !(member.parent?.isUnion && isShared(member))) return "taken";
    if (isShared(member)) return isMirror(member) ? "mirrored" : "shared";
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
