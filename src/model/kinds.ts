// The kinds of entry. The diff, the history and the merging of headers all go by this table.
import type { Entry, EntryKind, HeaderKind, InterfaceKind, Model } from "./model.js";

export type { HeaderKind, InterfaceKind };

/** In the order of reports: types come before the ioctls that they affect. */
const ofHeaders = {
  record: { list: "records", noun: "record", namespace: "record" },
  typedef: { list: "typedefs", noun: "typedef", namespace: "typedef" },
  ioctl: { list: "ioctls", noun: "ioctl", namespace: "ordinary" },
  enum: { list: "enums", noun: "enum", namespace: "enum" },
  constant: { list: "constants", noun: "constant", namespace: "ordinary" },
  macro: { list: "macros", noun: "macro", namespace: "ordinary" },
  function: { list: "functions", noun: "function", namespace: "ordinary" },
  variable: { list: "variables", noun: "variable", namespace: "ordinary" },
} as const satisfies Record<HeaderKind, KindRow>;

const interfaces = {
  syscall: { list: "syscalls", noun: "system call", namespace: "syscall", title: "System calls" },
  netlink: {
    list: "netlink",
    noun: "netlink specification",
    namespace: "netlink",
    title: "Netlink families",
  },
  attribute: {
    list: "attributes",
    noun: "ABI attribute",
    namespace: "attribute",
    title: "Documentation/ABI",
  },
} as const satisfies Record<InterfaceKind, KindRow & { title: string }>;

export const kinds = { ...ofHeaders, ...interfaces };

interface KindRow {
  readonly list: keyof Model;
  readonly noun: string;
  /** Kinds that share one may turn into each other, as a macro does into a constant. */
  readonly namespace: string;
}

/** The lists that headers fill. */
export type ListName = (typeof kinds)[HeaderKind]["list"];

export type EntryOf = { [K in EntryKind]: NonNullable<Model[(typeof kinds)[K]["list"]]>[number] };

/** An entry together with its kind. */
export type Definition = { [K in EntryKind]: { kind: K; entry: EntryOf[K] } }[EntryKind];

export const entryKinds = Object.keys(kinds) as [EntryKind, ...EntryKind[]];

export const headerKinds = Object.keys(ofHeaders) as HeaderKind[];

export const interfaceKinds = Object.keys(interfaces) as [InterfaceKind, ...InterfaceKind[]];

export function isInterfaceKind(kind: string): kind is InterfaceKind {
  return Object.hasOwn(interfaces, kind);
}

export const listNames = headerKinds.map((kind) => kinds[kind].list);

export type EntryLists = Required<Pick<Model, ListName>>;

export type InterfaceLists = Pick<Model, (typeof kinds)[InterfaceKind]["list"]>;

/** `listOf` must give entries of the list that it is asked for. */
export function mapLists(listOf: (list: ListName) => Entry[]): EntryLists {
  return Object.fromEntries(listNames.map((list) => [list, listOf(list)])) as unknown as EntryLists;
}

/** A model that was saved before its kind existed lacks the list, which is not an empty one. */
export function hasList(model: Model, kind: EntryKind): boolean {
  return kinds[kind].list in model;
}

export function entriesOf<K extends EntryKind>(
  model: Partial<EntryLists> & InterfaceLists,
  kind: K,
): EntryOf[K][] {
  return (model[kinds[kind].list] ?? []) as EntryOf[K][];
}

export function allEntries(model: Model, among: readonly EntryKind[] = entryKinds): Entry[] {
  return among.flatMap((kind): Entry[] => entriesOf(model, kind));
}
