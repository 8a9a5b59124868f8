import type { ApiRecord, Storage } from "../../model/model.js";
import type { Api, Pair } from "../api.js";
import { isMixed } from "../basis.js";
import { bitsOf } from "./extents.js";
import { type Matching, matchMembers } from "./match.js";
import { isBlock, type Member } from "./members.js";
import { type Origin, traceOrigins } from "./origins.js";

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
  const originOf = traceOrigins(
    matching,
    { moved, removed, oldSize: records.before.size },
    apis.after,
  );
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
