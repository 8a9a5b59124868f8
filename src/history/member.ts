// One member of an entry through the releases: a field by its path, or a part of a netlink family.
// An enumerator is not among them, since it has a lineage of its own.
import { netlinkKey } from "../diff/interfaces/pairing.js";
import { membersOf } from "../diff/layout/members.js";
import { cellOf } from "../diff/layout/rows.js";
import { offsetText } from "../diff/report/members.js";
import { formatValue } from "../diff/values.js";
import { groupsOf, memberNouns } from "../model/interfaces/netlink-groups.js";
import type { Definition } from "../model/kinds.js";
import type { Field, NetlinkMember } from "../model/model.js";

export interface MemberVersion {
  /** `m.offset`, or in a netlink family `set.attribute`. */
  readonly path: string;
  readonly value: Field | NetlinkMember;
  /** All that a program depends on, in a few words. */
  readonly summary: string;
}

export function membersIn(definition: Definition | undefined): MemberVersion[] {
  if (definition?.kind === "record") {
    return membersOf(definition.entry).flatMap((member) => {
      const { path, field } = member;
      const cell = cellOf(member);
      const place = cell.offset === null ? "an unknown offset" : `offset ${offsetText(cell)}`;
      return path === "" ? [] : { path, value: field, summary: `${cell.declaration} at ${place}` };
    });
  }
  if (definition?.kind !== "netlink") return [];
  return memberNouns.flatMap((noun) =>
    groupsOf(definition.entry, noun).flatMap(({ name: group, members }) =>
      members.map((value) => {
        const number = value.value === null ? "" : ` ${formatValue(value.value)}`;
        const summary = `${noun}${number}${value.type ? `, ${value.type}` : ""}`;
        return { path: group === "" ? value.name : `${group}.${value.name}`, value, summary };
      }),
    ),
  );
}

export function memberOf(
  definition: Definition | undefined,
  path: string,
): MemberVersion | undefined {
  const keyOf = definition?.kind === "netlink" ? netlinkKey : (name: string) => name;
  return membersIn(definition).find((member) => keyOf(member.path) === keyOf(path));
}
