import { groupBy } from "../collections/order.js";
import { type Definition, type EntryOf, entriesOf, entryKinds } from "../model/kinds.js";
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
} from "../model/model.js";
import { standsFor } from "../source/listable.js";

export type { Definition };

export interface Pair<T> {
  readonly before: T;
  readonly after: T;
}

/** A model, indexed for the questions that rules ask. */
export class Api {
  private readonly names = new Map<EntryKind, Map<string, Entry[]>>();
  private readonly headers: Map<string, Header>;
  private readonly included = new Map<string, Set<string>>();
  private readonly unread: Set<string>;
  private readonly unreadable: readonly string[];
  /** Those that were read only in part. */
  readonly partialHeaders: readonly Header[];
  private enumsByMember: Map<string, Enum[]> | undefined;
  private numbers: Map<number | null, Ioctl[]> | undefined;

  constructor(readonly model: Model) {
    this.headers = new Map(model.headers.map((header) => [header.name, header]));
    this.unread = new Set(model.basis.unread);
    this.unreadable = model.basis.unreadable?.flatMap(({ header }) => header ?? []) ?? [];
    this.partialHeaders = model.headers.filter(({ partial }) => partial);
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

  /** Of every kind. An enumerator counts as a constant, and a header gives each name once. */
  definitionsNamed(name: string): Definition[] {
    const listed = entryKinds.flatMap((kind) =>
      this.named(kind, name).map((entry) => ({ kind, entry }) as Definition),
    );
    const enumerators = this.enumsListing(name)
      .flatMap((owner) => enumeratorsOf(owner).get(name) ?? [])
      .filter(({ header }) => !this.named("constant", name).some((one) => one.header === header))
      .map((entry): Definition => ({ kind: "constant", entry }));
    const all = [...listed, ...enumerators];
    return all.length > 1 ? all.filter((one) => !isSelfDefined(one)) : all;
  }

  /** What `name` is replaced with where `header` is included, if it is a macro without a value. */
  aliasOf(name: string, header: string | null): string | undefined {
    const isSeen = (entry: Entry): boolean => this.sees(header, entry);
    const macro = this.named("macro", name).find(isSeen);
    if (macro) return macro.parameters ? undefined : macro.meaning;
    return this.named("constant", name).find(isSeen)?.unknown?.tokens;
  }

  enumsListing(member: string): readonly Enum[] {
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

  /** Whether `header` exists, but could not be read. */
  isUnreadable(header: string): boolean {
    return this.unreadable.some((listed) => standsFor(listed, header));
  }

  /** Whether all that `header` defines is known. So it is for one that the release does not have. */
  knowsAllOf(header: string): boolean {
    const isLeftOut = !this.model.basis.headers || this.skipped(header);
    return !isLeftOut && !this.isUnreadable(header) && !this.header(header)?.partial;
  }

  /** Whether a program that includes `header` sees `entry`. */
  sees(header: string | null, entry: Entry): boolean {
    return header !== null && entry.header !== null && this.includes(header, entry.header);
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

/** `#define X X` only lets a program test for the enumerator or function `X`. */
export function isSelfDefined({ kind, entry }: Definition): boolean {
  return kind === "macro" && !entry.parameters && entry.body === entry.name;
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
