// The pages of system calls, netlink families and attributes. As for a header, a context is
// planned from the structures of all releases, and the page is made from it and its own entries.

import { groupBy, sortedBy } from "../../../collections/order.js";
import { netlinkKey } from "../../../diff/interfaces/pairing.js";
import type { ApiHistory } from "../../../history/history.js";
import { definitionIn, type Presence, presenceOf } from "../../../history/lineage.js";
import { groupsOf, memberNouns } from "../../../model/interfaces/netlink-groups.js";
import {
  type EntryOf,
  entriesOf,
  type InterfaceKind,
  type InterfaceLists,
  interfaceKinds,
} from "../../../model/kinds.js";
import type { NetlinkFamily, NetlinkMember, Syscall } from "../../../model/model.js";
import { recordTagIn } from "../../../model/uses.js";
import { firstSentence } from "../../../text/first-sentence.js";
import type { SiteFile } from "../../layout/file.js";
import { pagePath } from "../../layout/frame.js";
import { entryAnchor, interfacePage } from "../../layout/places.js";
import type { Badge, InterfaceItem, InterfacesView, Link, PageFrame, ValueLine } from "../views.js";
import { byArch } from "./arches.js";
import { entryUrl } from "./context.js";
import { badgesFor, rowBadges } from "./history.js";
import { withLinks } from "./prose.js";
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

interface EntryContext {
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

function memberKey(group: string, { name }: NetlinkMember): string {
  return netlinkKey(`${group} ${name}`);
}

function memberGroups(family: NetlinkFamily): { title: string; members: NetlinkMember[] }[] {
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

/** A release's interfaces on one architecture. */
export interface InterfaceTarget {
  readonly contexts: readonly InterfaceContext[];
  readonly lists: InterfaceLists;
}

/** One entry on one architecture. */
interface EntryOnArch<K extends InterfaceKind> extends EntryContext {
  readonly entry: EntryOf[K];
  readonly context: InterfaceContext;
}

export function interfaceFiles(
  targets: readonly InterfaceTarget[],
  frameOf: (page: string) => PageFrame,
): SiteFile<"interfacePage", InterfacesView>[] {
  return interfaceKinds.flatMap((kind) => {
    // Only system calls differ by architecture.
    const versions = (kind === "syscall" ? targets : targets.slice(0, 1)).flatMap((target) =>
      versionsIn(kind, target),
    );
    return Array.from(
      groupBy(versions, ({ context }) => context.page),
      ([page, own]) => {
        const frame = frameOf(page);
        const items = [
          ...groupBy(
            sortedBy(own, ({ name }) => name),
            ({ name }) => name,
          ).values(),
        ];
        const input = {
          ...frame,
          title: own[0]?.context.title ?? "",
          arches: kind === "syscall" ? [...new Set(own.map(({ context }) => context.arch))] : [],
          items: items.map((item) => itemOf(kind, item)),
        };
        return {
          path: pagePath(frame.release.label, page),
          renderer: "interfacePage" as const,
          input,
        };
      },
    );
  });
}

function versionsIn<K extends InterfaceKind>(
  kind: K,
  { contexts, lists }: InterfaceTarget,
): EntryOnArch<K>[] {
  const byName = new Map(entriesOf(lists, kind).map((entry) => [entry.name, entry]));
  return contexts
    .filter((context) => context.kind === kind)
    .flatMap((context) =>
      context.entries.map((own) => ({
        ...own,
        context,
        entry: byName.get(own.name) as EntryOf[K],
      })),
    );
}

function itemOf<K extends InterfaceKind>(
  kind: K,
  versions: readonly EntryOnArch<K>[],
): InterfaceItem {
  const first = versions[0] as EntryOnArch<K>;
  const { name, badges, entry } = first;
  const { value, particulars } = describers[kind];
  return {
    id: entryAnchor(kind, name),
    name,
    value: byArch(versions, (version) => value(version.entry)),
    signature: [],
    description: entry.description,
    file: entry.defined?.file ?? "",
    badges,
    groups: [],
    ...particulars(first, versions),
  };
}

const describers: {
  [K in InterfaceKind]: {
    value(entry: EntryOf[K]): string;
    particulars(first: EntryOnArch<K>, all: readonly EntryOnArch<K>[]): Partial<InterfaceItem>;
  };
} = {
  syscall: {
    value: ({ number, unimplemented }) =>
      `${number ?? "number unknown"}${unimplemented ? ", not implemented" : ""}`,
    particulars: (_, all) => ({
      signature: byArch(all, ({ entry, context }) => signatureOf(entry, context.records)),
      file: "",
    }),
  },
  netlink: {
    value: ({ protocol }) => protocol,
    particulars: ({ entry, members: badges }) => ({
      groups: memberGroups(entry).map(({ title, members }) => [
        title,
        members.map((member) => memberLine(member, badges[memberKey(title, member)] ?? [])),
      ]),
    }),
  },
  attribute: {
    value: ({ stability }) => stability,
    particulars: ({ entry }) => ({ description: firstSentence(entry.description) }),
  },
};

function signatureOf({ parameters, unimplemented }: Syscall, records: readonly Link[]): Link[] {
  if (!parameters) return unimplemented ? [] : [["(parameters unknown)", ""]];
  const pieces = parameters.flatMap(({ name, type }, n): Link[] => [
    [n > 0 ? ", " : "", ""],
    [type, records.find(([tag]) => tag === recordTagIn(type))?.[1] ?? ""],
    [name === null || type.endsWith("*") ? (name ?? "") : ` ${name}`, ""],
  ]);
  return [["(", ""], ...pieces, [pieces.length > 0 ? ")" : "void)", ""]];
}

function memberLine(member: NetlinkMember, badges: readonly Badge[]): ValueLine {
  const { name, value, type, bigEndian, multiple, nested, struct, reply, description } = member;
  const facts = [
    `${value ?? ""}`,
    type,
    bigEndian && "big-endian",
    multiple && "repeated",
    nested && `holds ${nested}`,
    struct && `struct ${struct}`,
    reply !== undefined && `reply ${reply}`,
  ];
  return [[name, ""], [[[], facts.filter(Boolean).join(", ")]], withLinks(description), badges];
}
