// The pages of system calls, netlink families and attributes. Each is made from its context and its
// own entries.

import { groupBy, sortedBy } from "../../../collections/order.js";
import {
  type EntryOf,
  entriesOf,
  type InterfaceKind,
  type InterfaceLists,
  interfaceKinds,
} from "../../../model/kinds.js";
import type { NetlinkMember, Syscall } from "../../../model/model.js";
import { recordTagIn } from "../../../model/uses.js";
import { firstSentence } from "../../../text/first-sentence.js";
import type { SiteFile } from "../../layout/file.js";
import { pagePath } from "../../layout/frame.js";
import { entryAnchor } from "../../layout/places.js";
import type { Badge, InterfaceItem, InterfacesView, Link, PageFrame, ValueLine } from "../views.js";
import { byArch } from "./arches.js";
import {
  type EntryContext,
  type InterfaceContext,
  memberGroups,
  memberKey,
} from "./interface-context.js";
import { withLinks } from "./prose.js";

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
    const byPage = groupBy(versions, ({ context }) => context.page);
    return Array.from(byPage, ([page, own]) => pageFile(kind, page, own, frameOf(page)));
  });
}

function pageFile<K extends InterfaceKind>(
  kind: K,
  page: string,
  versions: readonly EntryOnArch<K>[],
  frame: PageFrame,
): SiteFile<"interfacePage", InterfacesView> {
  const sorted = sortedBy(versions, ({ name }) => name);
  const byName = groupBy(sorted, ({ name }) => name);
  const input = {
    ...frame,
    title: versions[0]?.context.title ?? "",
    arches: kind === "syscall" ? [...new Set(versions.map(({ context }) => context.arch))] : [],
    items: Array.from(byName.values(), (item) => itemOf(kind, item)),
  };
  return { path: pagePath(frame.release.label, page), renderer: "interfacePage", input };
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
