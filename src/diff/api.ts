import type {
  ApiRecord,
  Constant,
  Entry,
  EntryKind,
  Enum,
  Header,
  Ioctl,
  Model,
  Storage,
  Typedef,
} from "../model/model.js";
import { groupBy } from "../tree/order.js";

export interface Pair<T> {
  readonly before: T;
  readonly after: T;
}

export interface EntryOf {
  record: ApiRecord;
  ioctl: Ioctl;
  enum: Enum;
  constant: Constant;
  typedef: Typedef;
}

/** An entry together with its kind. */
export type Definition = { [K in EntryKind]: { kind: K; entry: EntryOf[K] } }[EntryKind];

export const entryKinds = ["record", "ioctl", "enum", "constant", "typedef"] as const;

export function entriesOf<K extends EntryKind>(model: Model, kind: K): EntryOf[K][] {
  const lists: { [L in EntryKind]: EntryOf[L][] } = {
    record: model.records,
    ioctl: model.ioctls,
    enum: model.enums,
    constant: model.constants,
    typedef: model.typedefs,
  };
  return lists[kind];
}

export function allEntries(model: Model): Entry[] {
  return entryKinds.flatMap((kind): Entry[] => entriesOf(model, kind));
}

/** A model, indexed for the questions that rules ask. */
export class Api {
  private readonly names = new Map<EntryKind, Map<string, Entry[]>>();
  private readonly headers: Map<string, Header>;
  private readonly included = new Map<string, Set<string>>();
  private readonly unread: Set<string>;
  private enumsByMember: Map<string, Enum[]> | undefined;
  private numbers: Map<number | null, Ioctl[]> | undefined;

  constructor(readonly model: Model) {
    this.headers = new Map(model.headers.map((header) => [header.name, header]));
    this.unread = new Set(model.basis.unread);
  }

  named<K extends EntryKind>(kind: K, name: string): readonly EntryOf[K][] {
    let index = this.names.get(kind);
    if (!index) {
      index = groupBy<Entry, string>(entriesOf(this.model, kind), (entry) => entry.name);
      this.names.set(kind, index);
    }
    return (index.get(name) ?? []) as EntryOf[K][];
  }

  /** The record that `storage` holds by value. */
  recordIn(storage: Storage | null): ApiRecord | undefined {
    if (storage?.kind !== "record") return undefined;
    const records = this.named("record", storage.name);
    return records.find(({ header }) => header === storage.header) ?? records[0];
  }

  /** Macros, enumerators and ioctl numbers are alike to a program, and do turn into each other. */
  valuesNamed(name: string): Constant[] {
    const enumerators = this.enumsListing(name).flatMap(
      (owner) => enumeratorsOf(owner).get(name) ?? [],
    );
    const ioctls = this.named("ioctl", name).map((ioctl) => ({ ...ioctl, value: ioctl.number }));
    return this.named("constant", name).concat(enumerators, ioctls);
  }

  private enumsListing(member: string): readonly Enum[] {
    if (!this.enumsByMember) {
      this.enumsByMember = new Map();
      for (const owner of this.model.enums) {
        const alone = [owner];
        for (const { name } of owner.members) {
          this.enumsByMember.set(name, this.enumsByMember.get(name)?.concat(owner) ?? alone);
        }
      }
    }
    return this.enumsByMember.get(member) ?? [];
  }

  ioctlsNumbered(number: number): readonly Ioctl[] {
    this.numbers ??= groupBy(this.model.ioctls, (ioctl) => ioctl.number);
    return this.numbers.get(number) ?? [];
  }

  /** The headers that define `name`, as anything. */
  headersDefining(name: string): string[] {
    const tagged = entryKinds.flatMap((kind): readonly Entry[] => this.named(kind, name));
    return [...tagged, ...this.enumsListing(name)].flatMap(({ header }) => header ?? []);
  }

  header(name: string | null): Header | undefined {
    return name === null ? undefined : this.headers.get(name);
  }

  /** Whether `header` exists, but was left out by `--only`. */
  skipped(header: string): boolean {
    return this.unread.has(header);
  }

  /** Whether a program that includes `header` sees what `other` defines. */
  includes(header: string, other: string): boolean {
    let seen = this.included.get(header);
    if (!seen) {
      seen = new Set([header]);
      for (const name of seen) for (const next of this.header(name)?.includes ?? []) seen.add(next);
      this.included.set(header, seen);
    }
    return seen.has(other);
  }
}

const knownEnumerators = new WeakMap<Enum, Map<string, Constant>>();

/** The members of an enum by name, in the form that those of a nameless one have. */
export function enumeratorsOf(owner: Enum): ReadonlyMap<string, Constant> {
  let enumerators = knownEnumerators.get(owner);
  if (!enumerators) {
    const { members, header, defined, documented } = owner;
    enumerators = new Map();
    for (const [index, member] of members.entries()) {
      const enumerator = index === members.length - 1 ? "last" : "inner";
      enumerators.set(member.name, {
        ...member,
        header,
        defined,
        documented,
        mentionedIn: [],
        enumerator,
        enumeration: members[0]?.name ?? "",
        position: index,
      });
    }
    knownEnumerators.set(owner, enumerators);
  }
  return enumerators;
}
