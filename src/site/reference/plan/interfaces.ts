// The pages of system calls, netlink families and attributes. As for a header, a context is
// planned from the structures of all releases, and the page is made from it and its own entries.
import { groupBy, sortedBy } from "../../../collections/order.js";
import type { ApiHistory } from "../../../history/history.js";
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
import type { SiteFile } from "../../layout/file.js";
import { pagePath, type ReleaseFrame } from "../../layout/frame.js";
import { entryAnchor, interfacePage } from "../../layout/places.js";
import type { Badge, InterfaceItem, InterfacesView, Link, ValueLine } from "../views.js";
import { entryUrl } from "./context.js";
import { badgesFor } from "./history.js";
import { frameOf, type ReleaseIndex } from "./release.js";

export interface InterfaceContext {
  readonly kind: InterfaceKind;
  readonly page: string;
  readonly title: string;
  readonly release: ReleaseFrame;
  /** Each entry of the page, in order. */
  readonly entries: readonly (readonly [name: string, badges: readonly Badge[]])[];
  /** The URL of each record that its system calls pass, by tag. */
  readonly records: readonly Link[];
}

/** Those of each of `all`, which are the releases of `history`. */
export function interfaceContexts(
  all: readonly ReleaseIndex[],
  history: ApiHistory,
): InterfaceContext[][] {
  const pages = new Map(all.map((release) => [release, pagesOf(release)]));
  return all.map((own, position) =>
    Array.from(pages.get(own)?.values() ?? [], (placed): InterfaceContext => {
      const { kind, page, title } = placed[0] as Placed;
      const badgesOf = (name: string): Badge[] => {
        if (all.length < 2) return [];
        const badges = badgesFor(history.lifetime({ kind, name, header: null }, position), own);
        return badges.filter(([, label]) => label !== history.labelAt(0));
      };
      return {
        kind,
        page,
        title,
        release: frameOf(page, own, all, (other) => pages.get(other)?.has(page) ?? false),
        entries: placed.map(({ name }) => [name, badgesOf(name)]),
        records: kind === "syscall" ? recordLinks(page, own) : [],
      };
    }),
  );
}

type Placed = Pick<InterfaceContext, "kind" | "page" | "title"> & { readonly name: string };

function pagesOf({ model }: ReleaseIndex): Map<string, Placed[]> {
  const placed = interfaceKinds.flatMap((kind) => {
    const own = entriesOf(model, kind).map(({ name }) => ({
      kind,
      name,
      ...interfacePage(kind, name),
    }));
    return sortedBy(own, ({ page }) => page);
  });
  return groupBy(placed, ({ page }) => page);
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

export function interfaceFiles(
  contexts: readonly InterfaceContext[],
  lists: InterfaceLists,
): SiteFile<"interfacePage", InterfacesView>[] {
  const filesOf = <K extends InterfaceKind>(kind: K) => {
    const byName = new Map(entriesOf(lists, kind).map((entry) => [entry.name, entry]));
    const own = contexts.filter((context) => context.kind === kind);
    return own.map(({ page, title, release, entries, records }) => {
      const items = entries.map(([name, badges]): InterfaceItem => {
        const entry = byName.get(name) as EntryOf[K];
        const { description, defined } = entry;
        const particulars = describers[kind](entry, records);
        const id = entryAnchor(kind, name);
        return {
          id,
          name,
          badges,
          description,
          file: defined?.file ?? "",
          groups: [],
          ...particulars,
        };
      });
      const path = pagePath(release.label, page);
      return { path, renderer: "interfacePage" as const, input: { release, title, items } };
    });
  };
  return interfaceKinds.flatMap(filesOf);
}

type Particulars = Pick<InterfaceItem, "summary"> & Partial<InterfaceItem>;

const describers: {
  [K in InterfaceKind]: (entry: EntryOf[K], records: readonly Link[]) => Particulars;
} = {
  syscall: (call, records) => ({ summary: signatureOf(call, records), file: "" }),
  netlink: (family) => ({ summary: [[family.protocol, ""]], groups: groupLines(family) }),
  // The pages of the documents have the whole description.
  attribute: ({ stability, description }) => ({
    summary: [[stability, ""]],
    description: description.split(/(?<=\.) (?=[A-Z])|\n\n/, 1)[0] ?? "",
  }),
};

function signatureOf(call: Syscall, records: readonly Link[]): Link[] {
  const number = call.number ?? "number unknown";
  if (call.unimplemented) return [[`${number}, not implemented`, ""]];
  if (!call.parameters) return [[`${number}, parameters unknown`, ""]];
  const parameters = call.parameters.flatMap(({ name, type }, n): Link[] => [
    [n > 0 ? ", " : "", ""],
    [type, records.find(([tag]) => tag === recordTagIn(type))?.[1] ?? ""],
    [name === null || type.endsWith("*") ? (name ?? "") : ` ${name}`, ""],
  ]);
  return [[`${number} (`, ""], ...parameters, [parameters.length > 0 ? ")" : "void)", ""]];
}

function groupLines(family: NetlinkFamily): InterfaceItem["groups"] {
  return memberNouns.flatMap((noun) =>
    groupsOf(family, noun).flatMap(({ name, members }) => {
      const title = `${noun[0]?.toUpperCase()}${noun.slice(1)}s${name && ` of ${name}`}`;
      return members.length > 0 ? [[title, members.map(memberLine)] as const] : [];
    }),
  );
}

function memberLine(member: NetlinkMember): ValueLine {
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
  return [[name, ""], facts.filter(Boolean).join(", "), description, []];
}
