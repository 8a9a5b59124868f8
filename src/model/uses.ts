import { compareText } from "../collections/order.js";
import type { Entries } from "./definitions.js";
import type { EntryName, Field, Storage, Syscall, Typedef } from "./model.js";
import { byName, compareEntries } from "./order.js";

/** The kinds of entry that are made of types. */
export const userKinds = ["record", "ioctl", "typedef"] as const;

export type UserKind = (typeof userKinds)[number];

/** A member of a record, the argument of an ioctl, or what a typedef stands for. */
interface Use {
  /** The same object for all the uses of one entry. */
  readonly user: EntryName;
  /** The type as it is written. */
  readonly written: string;
  readonly storage: Storage | null;
}

export function usesOf(entries: Partial<Entries>, kind: UserKind): Use[] {
  const { records = [], ioctls = [], typedefs = [] } = entries;
  const uses: Use[] = [];
  const add = (user: EntryName, parts: readonly Pick<Field, "type" | "storage" | "fields">[]) => {
    for (const { type, storage, fields } of parts) {
      uses.push({ user, written: type, storage });
      if (fields) add(user, fields);
    }
  };
  if (kind === "record") {
    for (const { name, header, fields } of records) add({ kind, name, header }, fields);
  } else if (kind === "ioctl") {
    for (const { name, header, argument, argumentStorage: storage } of ioctls) {
      add({ kind, name, header }, [{ type: argument ?? "", storage }]);
    }
  } else {
    for (const one of typedefs) add({ kind, name: one.name, header: one.header }, [one]);
  }
  return uses;
}

/** The tag of the record that a parameter of a system call holds or points to. */
export function recordTagIn(type: string): string | undefined {
  return /\b(?:struct|union) (\w+)/.exec(type)?.[1];
}

/** By the name of a record, the system calls that pass it, by its tag or through a typedef. */
export function callsByRecord(
  syscalls: readonly Syscall[],
  typedefsNamed: (name: string) => readonly Typedef[],
): Map<string, EntryName[]> {
  const recordsIn = (type: string): string[] => {
    const tag = recordTagIn(type);
    if (tag) return [tag];
    const typedefs = (type.match(/\w+/g) ?? []).flatMap(typedefsNamed);
    return typedefs.flatMap(({ storage }) => entryOf(storage)).map(({ name }) => name);
  };
  const calls = new Map<string, EntryName[]>();
  for (const { name, parameters = [] } of syscalls) {
    for (const record of new Set(parameters.flatMap(({ type }) => recordsIn(type)))) {
      calls.set(record, [...(calls.get(record) ?? []), { kind: "syscall", name, header: null }]);
    }
  }
  return calls;
}

/** Fills in `usedBy`: the ioctls, records and system calls that hold an entry or point to it. */
export function withUses(entries: Entries, syscalls: readonly Syscall[] = []): Entries {
  const typedefs = byName(entries.typedefs);
  const calls = callsByRecord(syscalls, (name) => typedefs.get(name) ?? []);
  const users = new Map<string, Set<EntryName>>();
  for (const { user, storage } of [...usesOf(entries, "ioctl"), ...usesOf(entries, "record")]) {
    for (const key of entryOf(storage).map(keyOf)) {
      users.set(key, (users.get(key) ?? new Set()).add(user));
    }
  }
  const usersOf = (kind: EntryName["kind"], { name, header }: Omit<EntryName, "kind">) =>
    [...(users.get(keyOf({ kind, name, header })) ?? [])].sort(
      (a, b) => compareText(a.kind, b.kind) || compareEntries(a, b),
    );
  return {
    ...entries,
    records: entries.records.map((entry) => ({
      ...entry,
      usedBy: [...usersOf("record", entry), ...(calls.get(entry.name) ?? [])],
    })),
    enums: entries.enums.map((entry) => ({ ...entry, usedBy: usersOf("enum", entry) })),
  };
}

function keyOf({ kind, name, header }: EntryName): string {
  return `${kind} ${name} ${header ?? ""}`;
}

/** The record or enum that `storage` holds or points to, if any. */
export function entryOf(storage: Storage | null): EntryName[] {
  switch (storage?.kind) {
    case "record":
    case "enum": {
      const { kind, name, header } = storage;
      return name === null ? [] : [{ kind, name, header }];
    }
    case "pointer":
      return storage.to ? [storage.to] : [];
    case "array":
      return entryOf(storage.element);
    default:
      return [];
  }
}
