// What the pages of system calls, netlink families and attributes need to know of the rest of their
// model and of other releases. As for a header, it is planned from the structures of the models.

import { groupBy, sortedBy } from "../../../collections/order.js";
import { netlinkKey } from "../../../diff/interfaces/pairing.js";
import type { ApiHistory } from "../../../history/history.js";
import { definitionIn, type Presence, presenceOf } from "../../../history/lineage.js";
import { groupsOf, memberNouns } from "../../../model/interfaces/netlink-groups.js";
import { entriesOf, type InterfaceKind, interfaceKinds } from "../../../model/kinds.js";
import type { NetlinkFamily, NetlinkMember } from "../../../model/model.js";
import { recordTagIn } from "../../../model/uses.js";
import { interfacePage } from "../../layout/places.js";
import type { Badge, Link } from "../views.js";
import { entryUrl } from "./context.js";
import { badgesFor, rowBadges } from "./history.js";
import type { ReleaseIndex } from "./release.js";

/** Of one page on one architecture. */
export interface InterfaceContext {
  readonly kind: InterfaceKind;
  readonly page: string;
  readonly title: string;
  readonly arch: string;
  /** Each entry of the page, in order. */
  readonly entries: readonly EntryContext[];
  /** The URL of each record that its system calls pass, by tag. */
  readonly records: readonly Link[];
}

export interface EntryContext {
  readonly name: string;
  readonly badges: readonly Badge[];
  /** Those of a netlink family's members that have any, by `memberKey`. */
  readonly members: Readonly<Record<string, readonly Badge[]>>;
}

/** `own` is the release at `position` in `history`. */
export function interfaceContexts(
  own: ReleaseIndex,
  history: ApiHistory,
  position: number,
): InterfaceContext[] {
  return interfaceKinds.flatMap((kind) => {
    const placed = entriesOf(own.model, kind).map(({ name }) => ({
      name,
      ...interfacePage(kind, name),
    }));
    const pages = groupBy(
      sortedBy(placed, ({ page }) => page),
      ({ page }) => page,
    );
    return Array.from(pages, ([page, entries]) => ({
      kind,
      page,
      title: entries[0]?.title ?? "",
      arch: own.model.arch,
      entries: entries.map(({ name }) => entryContext(kind, name, history, position)),
      records: kind === "syscall" ? recordLinks(page, own) : [],
    }));
  });
}

function entryContext(
  kind: InterfaceKind,
  name: string,
  history: ApiHistory,
  position: number,
): EntryContext {
  if (history.releases.length < 2) return { name, badges: [], members: {} };
  const badgesAround = (presence: readonly Presence[], ofOwner?: readonly Badge[]) => {
    const all = badgesFor(history.lifetimeAround(position, presence), history.labelAt(position));
    return rowBadges({ oldest: history.labelAt(0) }, all, ofOwner);
  };
  const lineage = history.lineageOf({ kind, name, header: null }, position);
  // A specification may be written long after its family, so its lack says nothing of the family.
  const presence = lineage
    .map(presenceOf)
    .map((one) => (kind === "netlink" && one === "absent" ? "unknown" : one));
  const badges = badgesAround(presence);
  const keys = lineage
    .map(definitionIn)
    .map((one) => one?.kind === "netlink" && memberKeys(one.entry));
  const members: Record<string, readonly Badge[]> = {};
  for (const key of keys[position] || []) {
    const own = badgesAround(
      keys.map((all) => (all ? (all.has(key) ? "present" : "absent") : "unknown")),
      badges,
    );
    if (own.length > 0) members[key] = own;
  }
  return { name, badges, members };
}

function memberKeys(family: NetlinkFamily): Set<string> {
  return new Set(
    memberGroups(family).flatMap(({ title, members }) =>
      members.map((one) => memberKey(title, one)),
    ),
  );
}

export function memberKey(group: string, { name }: NetlinkMember): string {
  return netlinkKey(`${group} ${name}`);
}

export function memberGroups(family: NetlinkFamily): { title: string; members: NetlinkMember[] }[] {
  return memberNouns.flatMap((noun) =>
    groupsOf(family, noun).flatMap(({ name, members }) => {
      const title = `${noun[0]?.toUpperCase()}${noun.slice(1)}s${name && ` of ${name}`}`;
      return members.length > 0 ? { title, members } : [];
    }),
  );
}

function recordLinks(page: string, { model, api }: ReleaseIndex): Link[] {
  const parameters = entriesOf(model, "syscall").flatMap(({ parameters = [] }) => parameters);
  const tags = new Set(parameters.flatMap(({ type }) => recordTagIn(type) ?? []));
  return [...tags].flatMap((name): Link[] => {
    const records = api.named("record", name);
    // An architecture's own definition comes before the generic one.
    const record = records.find(({ header }) => header?.startsWith("asm/")) ?? records[0];
    return record ? [[name, entryUrl(page, { kind: "record", name, header: record.header })]] : [];
  });
}
