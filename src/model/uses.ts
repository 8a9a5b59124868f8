import { compareText } from "../collections/order.js";
import type { Entries } from "./definitions.js";
import type { EntryName, Field, Storage } from "./model.js";
import { compareEntries } from "./order.js";

/** Fills in `usedBy`: the ioctls, and then the records, that hold an entry or point to it. */
export function withUses(entries: Entries): Entries {
  const users = new Map<string, Set<EntryName>>();
  const note = (user: EntryName, storage: Storage | null): void => {
    for (const used of entryOf(storage)) {
      const key = keyOf(used);
      users.set(key, (users.get(key) ?? new Set()).add(user));
    }
  };
  const noteFields = (user: EntryName, fields: readonly Field[]): void => {
    for (const field of fields) {
      note(user, field.storage);
      if (field.fields) noteFields(user, field.fields);
    }
  };
  for (const { name, header, argumentStorage } of entries.ioctls) {
    note({ kind: "ioctl", name, header }, argumentStorage);
  }
  for (const { name, header, fields } of entries.records) {
    noteFields({ kind: "record", name, header }, fields);
  }
  const usersOf = (kind: EntryName["kind"], { name, header }: Omit<EntryName, "kind">) =>
    [...(users.get(keyOf({ kind, name, header })) ?? [])].sort(
      (a, b) => compareText(a.kind, b.kind) || compareEntries(a, b),
    );
  return {
    ...entries,
    records: entries.records.map((entry) => ({ ...entry, usedBy: usersOf("record", entry) })),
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
