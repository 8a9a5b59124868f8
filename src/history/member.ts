// One member of an entry through the releases: a field by its path, or a part of a netlink family.
// An enumerator is not among them, since it has a lineage of its own.
import type { Api } from "../diff/api.js";
import { netlinkKey } from "../diff/interfaces/pairing.js";
import { membersOf } from "../diff/layout/members.js";
import { cellOf } from "../diff/layout/rows.js";
import { offsetText } from "../diff/report/members.js";
import { formatValue } from "../diff/values.js";
import { groupsOf, memberNouns } from "../model/interfaces/netlink-groups.js";
import type { Definition } from "../model/kinds.js";
import type { ApiRecord, Entry, Field, NetlinkMember, Storage } from "../model/model.js";
import { entryOf } from "../model/uses.js";
import { fieldPresence } from "./history.js";
import { definitionIn, type Lineage, type Presence } from "./lineage.js";
import type { Series } from "./series.js";

export interface MemberVersion {
  /** `m.offset`, or in a netlink family `set.attribute`. */
  readonly path: string;
  readonly value: Field | NetlinkMember;
  /** All that a program depends on, in a few words. */
  readonly summary: string;
  /** The part of the summary that changes to other members can affect: its offset. */
  readonly place?: string;
}

export function membersIn(definition: Definition | undefined): MemberVersion[] {
  if (definition?.kind === "record") {
    return membersOf(definition.entry).flatMap((member) => {
      const { path, field } = member;
      const cell = cellOf(member);
      const place = cell.offset === null ? "an unknown offset" : `offset ${offsetText(cell)}`;
      const summary = `${cell.declaration} at ${place}`;
      return path === "" ? [] : { path, value: field, summary, place };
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

const knownMembers = new WeakMap<Entry, ReadonlyMap<string, MemberVersion>>();

export function memberOf(
  definition: Definition | undefined,
  path: string,
): MemberVersion | undefined {
  if (!definition) return undefined;
  const keyOf = definition.kind === "netlink" ? netlinkKey : (name: string) => name;
  let members = knownMembers.get(definition.entry);
  if (!members) {
    // Of two members with one path, the first counts.
    members = new Map(
      membersIn(definition)
        .map((one) => [keyOf(one.path), one] as const)
        .reverse(),
    );
    knownMembers.set(definition.entry, members);
  }
  return members.get(keyOf(path));
}

/**
 * Where a path leaves its record for another that has a name: `fmt.pix.width` of `v4l2_format` is
 * `width` of `v4l2_pix_format`. The rest of the path may leave that one too.
 */
export function innerRecordOn(
  path: string,
  definition: Definition | undefined,
  api: Api,
): { record: ApiRecord; rest: string } | undefined {
  if (definition?.kind !== "record") return undefined;
  for (const member of membersOf(definition.entry)) {
    const record = path.startsWith(`${member.path}.`) && recordBehind(member.field.storage, api);
    if (record) return { record, rest: path.slice(member.path.length + 1) };
  }
  return undefined;
}

/** The record that `storage` holds, points to or is an array of. */
export function recordBehind(storage: Storage | null, api: Api): ApiRecord | undefined {
  const [held] = entryOf(storage);
  return held?.kind === "record"
    ? api.recordIn({ ...held, kind: "record", size: null })
    : undefined;
}

/** A table may be incomplete. If it lacks a member that a header nearby has, that is unknown. */
export function memberPresences(lineage: Lineage, path: string, series: Series): Presence[] {
  const listed = series.releases.map((api, at): Presence => {
    const state = lineage[at] ?? "unknown";
    const definition = definitionIn(state);
    if (definition?.kind !== "netlink") return fieldPresence(state, path, api);
    return memberOf(definition, path) ? "present" : "absent";
  });
  const headerAt = (at: number) => definitionIn(lineage[at])?.entry.header;
  return listed.map((presence, at) => {
    const nearest = [listed.lastIndexOf("present", at), listed.indexOf("present", at)];
    return presence === "absent" && headerAt(at) === null && nearest.some(headerAt)
      ? "unknown"
      : presence;
  });
}
