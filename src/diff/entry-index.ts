import { groupBy } from "../collections/order.js";
import { baseName } from "../model/declaration.js";
import { type EntryLists, type EntryOf, entriesOf } from "../model/kinds.js";
import type { Entry, EntryKind, EntryName, Enum } from "../model/model.js";
import { entryOf, type UserKind, usesOf } from "../model/uses.js";
import type { Pair } from "./pair.js";
import { withoutUnchanged } from "./sameness.js";

/** The entries of one header, or of a whole model. Each index is built when it is first needed. */
export class EntryIndex {
  private readonly names = new Map<EntryKind, Map<string, Entry[]>>();
  private readonly users = new Map<UserKind, Map<string, Set<EntryName>>>();
  private readonly differences = new Map<EntryIndex, Map<EntryKind, Pair<Entry[]>>>();
  private enumsByMember: Map<string, Enum[]> | undefined;

  constructor(readonly lists: Partial<EntryLists>) {}

  named<K extends EntryKind>(kind: K, name: string): readonly EntryOf[K][] {
    let index = this.names.get(kind);
    if (!index) {
      index = groupBy<Entry, string>(entriesOf(this.lists, kind), (entry) => entry.name);
      this.names.set(kind, index);
    }
    return (index.get(name) ?? []) as EntryOf[K][];
  }

  enumsListing(member: string): readonly Enum[] {
    if (!this.enumsByMember) {
      this.enumsByMember = new Map();
      for (const owner of entriesOf(this.lists, "enum")) {
        const alone = [owner];
        for (const { name } of owner.members) {
          this.enumsByMember.set(name, this.enumsByMember.get(name)?.concat(owner) ?? alone);
        }
      }
    }
    return this.enumsByMember.get(member) ?? [];
  }

  /** The entries of one kind that hold, pass or point to `type`, which is a kind and a name. */
  usersOf(type: string, kind: UserKind): EntryName[] {
    const index = this.users.get(kind) ?? this.indexUsers(kind);
    this.users.set(kind, index);
    return [...(index.get(type) ?? [])];
  }

  /** The entries of one kind that are not alike here and in `after`. */
  differingFrom<K extends EntryKind>(after: EntryIndex, kind: K): Pair<EntryOf[K][]> {
    const known = this.differences.get(after) ?? new Map<EntryKind, Pair<Entry[]>>();
    const pair =
      known.get(kind) ??
      withoutUnchanged(entriesOf(this.lists, kind), entriesOf(after.lists, kind));
    this.differences.set(after, known.set(kind, pair));
    return pair as Pair<EntryOf[K][]>;
  }

  private indexUsers(kind: UserKind): Map<string, Set<EntryName>> {
    const index = new Map<string, Set<EntryName>>();
    for (const { user, written, storage } of usesOf(this.lists, kind)) {
      const types = entryOf(storage).map((used) => `${used.kind} ${used.name}`);
      types.push(`typedef ${/\W/.test(written) ? baseName(written) : written}`);
      for (const type of types) index.set(type, (index.get(type) ?? new Set()).add(user));
    }
    return index;
  }
}
