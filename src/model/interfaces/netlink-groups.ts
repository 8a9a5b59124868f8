import type { NetlinkFamily, NetlinkGroup } from "./entries.js";

/** What each list of a family holds, and how to see it as groups of members. */
const lists = {
  attribute: (family) => family.attributeSets,
  operation: (family) => [{ name: "", members: family.operations }],
  enumerator: (family) => family.enums,
  field: (family) => family.structs,
  format: (family) => family.subMessages,
  "multicast group": (family) => [{ name: "", members: family.multicastGroups }],
} satisfies Record<string, (family: NetlinkFamily) => NetlinkGroup[]>;

export type MemberNoun = keyof typeof lists;

export const memberNouns = Object.keys(lists) as MemberNoun[];

/** The operations are one group without a name, and so are the multicast groups. */
export function groupsOf(family: NetlinkFamily, noun: MemberNoun): NetlinkGroup[] {
  return lists[noun](family);
}

/** Without the subsets, which repeat the attributes of other sets. */
export function ownGroupsOf(family: NetlinkFamily): NetlinkGroup[] {
  return memberNouns.flatMap((noun) => groupsOf(family, noun)).filter((one) => !one.subsetOf);
}
