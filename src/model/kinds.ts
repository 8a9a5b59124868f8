// The kinds of entry. The diff, the history and the merging of headers all go by this table.
import type { Entry, EntryKind, Model } from "./model.js";

/** In the order of reports: types come before the ioctls that they affect. */
export const kinds = {
  record: { list: "records", noun: "record", namespace: "record" },
  typedef: { list: "typedefs", noun: "typedef", namespace: "typedef" },
  ioctl: { list: "ioctls", noun: "ioctl", namespace: "ordinary" },
  enum: { list: "enums", noun: "enum", namespace: "enum" },
  constant: { list: "constants", noun: "constant", namespace: "ordinary" },
  macro: { list: "macros", noun: "macro", namespace: "ordinary" },
  function: { list: "functions", noun: "function", namespace: "ordinary" },
  variable: { list: "variables", noun: "variable", namespace: "ordinary" },
} as const satisfies Record<EntryKind, KindRow>;

interface KindRow {
  readonly list: keyof Model;
  readonly noun: string;
  /** Kinds that share one may turn into each other, as a macro does into a constant. */
  readonly namespace: string;
}

export type ListName = (typeof kinds)[EntryKind]["list"];

export type EntryOf = { [K in EntryKind]: NonNullable<Model[(typeof kinds)[K]["list"]]>[number] };

/** An entry together with its kind. */
export type Definition = { [K in EntryKind]: { kind: K; entry: EntryOf[K] } }[EntryKind];

export const entryKinds = Object.keys(kinds) as [EntryKind, ...EntryKind[]];

export const listNames = entryKinds.map((kind) => kinds[kind].list);

export type EntryLists = Required<Pick<Model, ListName>>;

/** `listOf` must give entries of the list that it is asked for. */
export function mapLists(listOf: (list: ListName) => Entry[]): EntryLists {
  return Object.fromEntries(listNames.map((list) => [list, listOf(list)])) as unknown as EntryLists;
}

/** A model that was saved before its kind existed lacks the list, which is not an empty one. */
export function hasList(model: Model, kind: EntryKind): boolean {
  return kinds[kind].list in model;
}

export function entriesOf<K extends EntryKind>(model: Partial<EntryLists>, kind: K): EntryOf[K][] {
  return (model[kinds[kind].list] ?? []) as EntryOf[K][];
}

export function allEntries(model: Model): Entry[] {
  return entryKinds.flatMap((kind): Entry[] => entriesOf(model, kind));
}
