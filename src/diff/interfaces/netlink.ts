// Pairs the members of two versions of a netlink family. Messages carry numbers, so a member
// that lost its name and kept its number is the same member.

import { groupsOf, type MemberNoun, memberNouns } from "../../model/interfaces/netlink-groups.js";
import type {
  IntegerValue,
  NetlinkFamily,
  NetlinkGroup,
  NetlinkMember,
} from "../../model/model.js";
import type { Api, Pair } from "../api.js";
import { netlinkKey } from "./pairing.js";

export interface MemberChange {
  readonly noun: MemberNoun;
  /** `lamp.level`, or for an operation its name. */
  readonly path: string;
  /** Undefined in the release that lacks it. */
  readonly before: NetlinkMember | undefined;
  readonly after: NetlinkMember | undefined;
  /** Whether it is in a set that only narrows another. */
  readonly inSubset: boolean;
  /** Whether its family is raw. No kernel code is made from the specification of such a family. */
  readonly isRaw: boolean;
  /** Whether two names, one from each release, mean the same set, struct or sub-message. */
  isSameGroup(before: string, after: string): boolean;
  /** The attributes that an operation can have in the new release. */
  readonly available: readonly NetlinkMember[];
}

export function pairMembers(families: Pair<NetlinkFamily>): MemberChange[] {
  const groups = memberNouns.flatMap((noun) =>
    pairGroups(groupsOf(families.before, noun), groupsOf(families.after, noun))
      // The removal of a struct is reported at the attribute that used it.
      .filter(({ after }) => after || noun !== "field")
      .map((pair) => ({ noun, ...pair })),
  );
  const isSameGroup = (old: string, now: string): boolean =>
    netlinkKey(old) === netlinkKey(now) ||
    groups.some(({ before, after }) => before?.name === old && after?.name === now);
  const isRaw = families.before.protocol === "netlink-raw";
  return groups.flatMap(({ noun, before, after }) => {
    const group = (after ?? before) as NetlinkGroup;
    return pairWithin(noun, inUse(before), inUse(after)).map((pair) => {
      const { name, nested } = (pair.after ?? pair.before) as NetlinkMember;
      const set = families.after.attributeSets.find((one) => one.name === nested);
      const path = group.name === "" ? name : `${group.name}.${name}`;
      const inSubset = group.subsetOf !== undefined;
      return { noun, path, ...pair, inSubset, isRaw, isSameGroup, available: set?.members ?? [] };
    });
  });
}

/** An attribute of the type `unused` only holds a number, and no message has it. */
function inUse(group: NetlinkGroup | undefined): NetlinkMember[] {
  return group?.members.filter(({ type }) => type !== "unused") ?? [];
}

/** By name, and what is left by number. */
function pairWithin(
  noun: MemberNoun,
  olds: readonly NetlinkMember[],
  news: readonly NetlinkMember[],
): Pair<NetlinkMember | undefined>[] {
  const left = new Set(news);
  const take = (isMatch: (one: NetlinkMember) => boolean): NetlinkMember | undefined => {
    for (const one of left) if (isMatch(one) && left.delete(one)) return one;
    return undefined;
  };
  // A selector is sent as it is written, and a program asks for a group by its name.
  const isSent = noun === "format" || noun === "multicast group";
  const named = olds.map((old) =>
    take((now) => (isSent ? old.name === now.name : areNamesakes(old, now))),
  );
  const kept = olds.map((before, n) => ({
    before,
    after: named[n] ?? take(({ value }) => value !== null && value === before.value),
  }));
  return [...kept, ...Array.from(left, (after) => ({ before: undefined, after }))];
}

/**
 * A group without a namesake may have been renamed: a new group has more than half of its members.
 * Or it may have been merged: an old group now has all of them, and they are at least two.
 */
function pairGroups(
  olds: readonly NetlinkGroup[],
  news: readonly NetlinkGroup[],
): Pair<NetlinkGroup | undefined>[] {
  const successorOf = (old: NetlinkGroup): NetlinkGroup | undefined => {
    const scored = news.flatMap((now) => {
      const common = old.members.filter((one) =>
        now.members.some((its) => isKept(one, its)),
      ).length;
      const isNew = !olds.some((one) => areNamesakes(one, now));
      const least = isNew ? old.members.length / 2 : Math.max(1, old.members.length - 1);
      const score = common / Math.max(old.members.length, now.members.length);
      return common > least ? [{ now, score: score + Number(endsAlike(old, now)) }] : [];
    });
    return scored.sort((a, b) => b.score - a.score)[0]?.now;
  };
  const kept = olds.map((before) => ({
    before,
    after: news.find((now) => areNamesakes(before, now)) ?? successorOf(before),
  }));
  const added = news.filter((now) => !kept.some(({ after }) => after === now));
  return [...kept, ...added.map((after) => ({ before: undefined, after }))];
}

type Named = { readonly name: string };

function areNamesakes(one: Named, other: Named): boolean {
  return netlinkKey(one.name) === netlinkKey(other.name);
}

/** Names gain and lose prefixes: `rtax-mtu` became `mtu`. */
function endsAlike(one: Named, other: Named): boolean {
  const [a, b] = [`-${netlinkKey(one.name)}`, `-${netlinkKey(other.name)}`];
  return a.endsWith(b) || b.endsWith(a);
}

function isKept(before: NetlinkMember, after: NetlinkMember): boolean {
  return before.value === after.value && endsAlike(before, after);
}

/** The number that the headers of `api` give a member. They, and not the YAML, are compiled. */
export function headerValue({ symbol }: NetlinkMember, api: Api): IntegerValue | undefined {
  return (symbol === undefined ? undefined : api.valuesNamed(symbol)[0]?.value) ?? undefined;
}

/** Whether the headers of `api` have a family, with or without its specification. */
export function isInHeaders(family: NetlinkFamily, api: Api): boolean {
  const { attributeSets, uapiHeader, protocolNumber } = family;
  const attributes = attributeSets.flatMap(({ members }) => members);
  const protocols = api.entriesIn("linux/netlink.h", "constant");
  return (
    api.header(uapiHeader) !== undefined ||
    attributes.some((attribute) => headerValue(attribute, api) === attribute.value) ||
    // Some raw families give no C names at all, and then their protocol is all there is to go by.
    protocols.some(({ name, value }) => name.startsWith("NETLINK_") && value === protocolNumber)
  );
}
