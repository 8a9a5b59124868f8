import { once } from "../collections/once.js";
import { groupBy } from "../collections/order.js";
import { weakMemo } from "../collections/weak-memo.js";
import {
  type Definition,
  type EntryOf,
  entriesOf,
  headerKinds,
  type InterfaceKind,
  isInterfaceKind,
} from "../model/kinds.js";
import type {
  ApiRecord,
  Constant,
  Entry,
  EntryKind,
  EntryName,
  Enum,
  Header,
  Model,
  Storage,
} from "../model/model.js";
import { compareHeaderNames } from "../model/order.js";
import { callsByRecord, userKinds } from "../model/uses.js";
import { standsFor } from "../source/listable.js";
import { EntryIndex } from "./entry-index.js";
import type { Pair } from "./pair.js";
import { withoutUnchanged } from "./sameness.js";

export type { Definition, Pair };

/** Where the entries of a model are. Each function may give more than it is asked for. */
export interface Parts {
  defining(name: string): readonly EntryIndex[];
  using(name: string): readonly EntryIndex[];
  holding(header: string | null): readonly EntryIndex[];
  /** By header, if it is in parts. Two headers with one id have the same entries. */
  readonly ids?: ReadonlyMap<string | null, string>;
  /** Likewise for the list of each kind of interface. */
  readonly interfaceIds?: ReadonlyMap<InterfaceKind, string>;
  /** Set if `holding` gives the entries of that header and no others. */
  readonly isByHeader?: true;
  /** False only for a name that no interface of that kind has, whose list then need not be loaded. */
  mayDefine?(kind: InterfaceKind, name: string): boolean;
  /** For a model whose list of headers is loaded only when that is read. */
  readonly headers?: HeaderIndex;
}

interface HeaderIndex {
  named(name: string): Header | undefined;
  partial(): readonly Header[];
}

/** A model, indexed for the look-ups that rules make. */
export class Api {
  private readonly headers: HeaderIndex;
  private readonly included = new Map<string, Set<string>>();
  private readonly unread: Set<string>;
  private readonly unreadable: readonly string[];
  private readonly byHeader = new Map<EntryKind, Map<string | null, Entry[]>>();
  /** It is asked only for interfaces, which are in no header's part. */
  private readonly interfaces: EntryIndex;
  private readonly calls = once(() =>
    callsByRecord(entriesOf(this.model, "syscall"), (name) => this.named("typedef", name)),
  );

  constructor(
    readonly model: Model,
    private readonly parts: Parts = inOnePart(model),
  ) {
    this.headers = parts.headers ?? headerIndexOf(model);
    this.interfaces = new EntryIndex(model);
    this.unread = new Set(model.basis.unread);
    this.unreadable = model.basis.unreadable?.flatMap(({ header }) => header ?? []) ?? [];
  }

  /** Those that were read only in part. */
  get partialHeaders(): readonly Header[] {
    return this.headers.partial();
  }

  named<K extends EntryKind>(kind: K, name: string): readonly EntryOf[K][] {
    if (isInterfaceKind(kind)) {
      return this.parts.mayDefine?.(kind, name) === false ? [] : this.interfaces.named(kind, name);
    }
    return fromEach(this.parts.defining(name), (part) => part.named(kind, name));
  }

  /** The entries of one kind that `header` defines. */
  entriesIn<K extends EntryKind>(header: string | null, kind: K): readonly EntryOf[K][] {
    if (this.parts.isByHeader) {
      return fromEach(this.parts.holding(header), ({ lists }) => entriesOf(lists, kind));
    }
    const index =
      this.byHeader.get(kind) ??
      groupBy<Entry, string | null>(entriesOf(this.model, kind), (entry) => entry.header);
    this.byHeader.set(kind, index);
    return (index.get(header) ?? []) as EntryOf[K][];
  }

  /** The entries of one kind that are not alike in this release and in `after`. */
  differingFrom<K extends EntryKind>(after: Api, kind: K): Pair<EntryOf[K][]> {
    const [old, now] = [this.parts.ids, after.parts.ids];
    if (isInterfaceKind(kind)) {
      const id = this.parts.interfaceIds?.get(kind);
      if (id !== undefined && id === after.parts.interfaceIds?.get(kind))
        return { before: [], after: [] };
    }
    if (!old || !now || isInterfaceKind(kind)) {
      return withoutUnchanged(entriesOf(this.model, kind), entriesOf(after.model, kind));
    }
    const pairs = [...new Set([...old.keys(), ...now.keys()])]
      .filter((header) => old.get(header) !== now.get(header))
      .sort(compareHeaderNames)
      .map((header) => {
        const [own] = this.parts.holding(header);
        const [other] = after.parts.holding(header);
        if (own && other) return own.differingFrom(other, kind);
        return { before: this.entriesIn(header, kind), after: after.entriesIn(header, kind) };
      });
    return {
      before: pairs.flatMap((pair) => pair.before),
      after: pairs.flatMap((pair) => pair.after),
    };
  }

  /** The records, then the ioctls, typedefs and system calls that hold, pass or point to a type. */
  usersOf({ kind, name }: { kind: string; name: string }): EntryName[] {
    if (kind === "typedef" && this.named(kind, name).length === 0) return [];
    const parts = this.parts.using(name);
    const inHeaders = userKinds.flatMap((user) =>
      parts.flatMap((one) => one.usersOf(`${kind} ${name}`, user)),
    );
    return kind === "record" ? inHeaders.concat(this.calls().get(name) ?? []) : inHeaders;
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

  /** Of every kind that headers define. An enumerator counts as a constant, and a header gives each name once. */
  definitionsNamed(name: string): Definition[] {
    const listed = headerKinds.flatMap((kind) =>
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
    return fromEach(this.parts.defining(member), (part) => part.enumsListing(member));
  }

  /** The headers that define `name`, as anything. */
  headersDefining(name: string): string[] {
    const tagged = headerKinds.flatMap((kind): readonly Entry[] => this.named(kind, name));
    return [...tagged, ...this.enumsListing(name)].flatMap(({ header }) => header ?? []);
  }

  header(name: string | null): Header | undefined {
    return name === null ? undefined : this.headers.named(name);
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
    return this.includedBy(header).has(other);
  }

  /** All that a program that includes `header` sees, in the order of a model. */
  entriesSeenFrom(header: string): Entry[] {
    const headers = [...this.includedBy(header)].sort(compareHeaderNames);
    return headerKinds.flatMap((kind) =>
      headers.flatMap((one): readonly Entry[] => this.entriesIn(one, kind)),
    );
  }

  /** With `header` itself, and those that it includes through others. */
  includedBy(header: string): ReadonlySet<string> {
    let seen = this.included.get(header);
    if (!seen) {
      seen = new Set([header]);
      for (const name of seen) for (const next of this.header(name)?.includes ?? []) seen.add(next);
      this.included.set(header, seen);
    }
    return seen;
  }
}

function headerIndexOf({ headers }: Model): HeaderIndex {
  const byName = new Map(headers.map((header) => [header.name, header]));
  const partial = headers.filter((header) => header.partial);
  return { named: (name) => byName.get(name), partial: () => partial };
}

function inOnePart(model: Model): Parts {
  const all = [new EntryIndex(model)];
  return { defining: () => all, using: () => all, holding: () => all };
}

/** Nearly every name is in one part, whose list then needs no copy. */
function fromEach<T>(
  parts: readonly EntryIndex[],
  listOf: (part: EntryIndex) => readonly T[],
): readonly T[] {
  return parts.length === 1 ? listOf(parts[0] as EntryIndex) : parts.flatMap(listOf);
}

/** `#define X X` only lets a program test for the enumerator or function `X`. */
export function isSelfDefined({ kind, entry }: Definition): boolean {
  return kind === "macro" && !entry.parameters && entry.body === entry.name;
}

/** The members of an enum by name, in the form that those of a nameless one have. */
export const enumeratorsOf = weakMemo((owner: Enum): ReadonlyMap<string, Constant> => {
  const { members, header, defined, documented } = owner;
  const enumerators = new Map<string, Constant>();
  for (const [index, member] of members.entries()) {
    enumerators.set(member.name, {
      ...member,
      header,
      defined,
      documented: member.documented ?? documented,
      mentionedIn: [],
      enumerator: index === members.length - 1 ? "last" : "inner",
      enumeration: members[0]?.name ?? "",
      position: index,
    });
  }
  return enumerators;
});
