import { groupBy } from "../../collections/order.js";
import type { ApiRecord } from "../../model/model.js";
import type { Api, Pair } from "../api.js";
import { isMixed } from "../basis.js";
import { estimatePositions, needsEstimate } from "./estimate.js";
import { bitsOf, overlapTest } from "./extents.js";
import { isLeaf, type Member, membersOf } from "./members.js";
import { reservationOf } from "./reserved.js";

/** Which member of the old version is which of the new. */
export interface Matching {
  readonly members: Pair<Member[]>;
  /** Whether positions are estimates. */
  readonly estimated: boolean;
  /** Members that only hold space. They are never matched: only their bits count. */
  readonly reserved: ReadonlySet<Member>;
  /** In the old order; matched by path, or failing that by taking the very same bits. */
  readonly kept: Pair<Member>[];
  /** Named members in use that have no match. */
  readonly unmatched: Pair<Member[]>;
}

/** How many levels of named records are looked into. One is all that real headers need. */
const openingRounds = 3;

/**
 * A member of a named record type is a single block, since changes inside it are reported at that
 * record. It is opened only where the other version spells the same bytes in another way.
 */
export function matchMembers(records: Pair<ApiRecord>, apis: Pair<Api>): Matching {
  const opened = new Set<string>();
  for (let round = 0; ; round++) {
    const matching = match(records, {
      before: membersOf(records.before, { paths: opened, api: apis.before }),
      after: membersOf(records.after, { paths: opened, api: apis.after }),
    });
    const closed = recordsToOpen(matching, apis).filter(({ path }) => !opened.has(path));
    if (closed.length === 0 || round === openingRounds) return matching;
    for (const { path } of closed) opened.add(path);
  }
}

function match(records: Pair<ApiRecord>, members: Pair<Member[]>): Matching {
  // A table does not show attributes such as `packed`, so its offsets cannot be held against a header.
  const estimated =
    isMixed(records) || members.before.some(needsEstimate) || members.after.some(needsEstimate);
  if (estimated) estimatePositions(records, members);
  const reserved = reservedMembers(members);
  const inUse = (member: Member): boolean => member.path !== "" && !reserved.has(member);
  const before = members.before.filter(inUse);
  const after = members.after.filter(inUse);

  const partners = new Map<Member, Member>();
  const taken = new Set<Member>();
  const pairBy = (keyOf: (member: Member) => string | undefined): void => {
    const candidates = groupBy(after.filter((member) => !taken.has(member)).reverse(), keyOf);
    for (const member of before) {
      const key = partners.has(member) ? undefined : keyOf(member);
      const partner = key === undefined ? undefined : candidates.get(key)?.pop();
      if (!partner) continue;
      partners.set(member, partner);
      taken.add(partner);
    }
  };
  const extentOf = ({ start, end }: Member): string => `${start}-${end}`;
  pairBy((member) => member.path);
  if (partners.size < before.length) {
    pairBy((member) => `${extentOf(member)} ${member.field.name}`);
    pairBy((member) => `${extentOf(member)} ${isLeaf(member)}`);
  }

  const kept = before.flatMap((member) => {
    const partner = partners.get(member);
    return partner ? [{ before: member, after: partner }] : [];
  });
  const unmatched = {
    before: before.filter((member) => !partners.has(member)),
    after: after.filter((member) => !taken.has(member)),
  };
  return { members, estimated, reserved, kept, unmatched };
}

function reservedMembers({ before, after }: Pair<Member[]>): Set<Member> {
  const reserved = new Set<Member>();
  const mark = (members: Member[], others: Member[]): void => {
    const twins = new Map(others.map((member) => [member.path, member]));
    for (const member of members) {
      const inherits = member.parent !== undefined && reserved.has(member.parent);
      const twin = member.path ? twins.get(member.path) : undefined;
      if (inherits || isReserved(member, twin)) reserved.add(member);
    }
  };
  mark(before, after);
  mark(after, before);
  return reserved;
}

/** Namesakes are judged together, because often only one of the two has a description. */
function isReserved(member: Member, twin: Member | undefined): boolean {
  const own = reservationOf(member.field);
  if (!twin || own === "no") return own !== "no";
  const other = reservationOf(twin.field);
  if (other === "no") return false;
  return (own === "yes" && other === "yes") || bitsOf(member) !== bitsOf(twin);
}

function recordsToOpen({ kept, unmatched }: Matching, apis: Pair<Api>): Member[] {
  const holdsRecord = (member: Member, api: Api): boolean =>
    isLeaf(member) && api.recordIn(member.field.storage) !== undefined;
  const respelled = kept.filter(({ before, after }) => {
    const old = holdsRecord(before, apis.before);
    const now = holdsRecord(after, apis.after);
    if (old && now) return recordName(before) !== recordName(after);
    return (old && !isLeaf(after)) || (now && !isLeaf(before));
  });
  const overlapsRemoved = overlapTest(unmatched.before);
  const overlapsAdded = overlapTest(unmatched.after);
  return [
    ...respelled.flatMap(({ before, after }) => [before, after]),
    ...unmatched.before.filter((old) => holdsRecord(old, apis.before) && overlapsAdded(old)),
    ...unmatched.after.filter((now) => holdsRecord(now, apis.after) && overlapsRemoved(now)),
  ];
}

function recordName({ field: { storage } }: Member): string | undefined {
  return storage?.kind === "record" ? storage.name : undefined;
}
