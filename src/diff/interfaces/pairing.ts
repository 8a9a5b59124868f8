// Which interface of one release is which of another, and when the lack of one means anything.
import { once } from "../../collections/once.js";
import { type EntryOf, entriesOf, hasList, type InterfaceKind } from "../../model/kinds.js";
import type { Entry } from "../../model/model.js";
import { coverFinder, withoutPlaceholders } from "../../text/placeholders.js";
import type { Api } from "../api.js";

/** Specifications went from `_` to `-` in their names, which no message carries. */
export function netlinkKey(name: string): string {
  return name.replaceAll("_", "-").toLowerCase();
}

/** What is left of a name once the ways to spell it are taken away. */
const keys: Record<InterfaceKind, (name: string) => string> = {
  syscall: (name) => name,
  netlink: netlinkKey,
  attribute: withoutPlaceholders,
};

/** Whether an interface that `api` does not list is absent, and not merely unknown. */
export function knowsAll(api: Api, kind: InterfaceKind): boolean {
  const { unreadable = [] } = api.model.basis;
  const mayHideOne = unreadable.some((file) => !file.header && (file.kind ?? kind) === kind);
  return hasList(api.model, kind) && !mayHideOne;
}

type Finder = (entry: Entry) => Entry | undefined;

const finders = new WeakMap<Api, WeakMap<Api, Partial<Record<InterfaceKind, Finder>>>>();

/** What `other` has for an interface of `own`, under the same name or another spelling of it. */
export function counterpartOf<K extends InterfaceKind>(
  kind: K,
  entry: Entry,
  own: Api,
  other: Api,
): EntryOf[K] | undefined {
  const [namesake] = other.named(kind, entry.name);
  if (namesake) return namesake;
  const byOther = finders.get(own) ?? new WeakMap();
  const byKind = byOther.get(other) ?? {};
  finders.set(own, byOther.set(other, byKind));
  byKind[kind] ??= respellingFinder(kind, own, other);
  return byKind[kind](entry) as EntryOf[K] | undefined;
}

/**
 * A name with the same key is the same interface. So is a wider pattern that covers the name, but
 * only if it is new: one that both releases have is another interface.
 */
function respellingFinder(kind: InterfaceKind, own: Api, other: Api): Finder {
  const keyOf = keys[kind];
  const all: Entry[] = entriesOf(other.model, kind);
  const fresh = all.filter(({ name }) => own.named(kind, name).length === 0);
  const byKey = new Map([...all, ...fresh].map((entry) => [keyOf(entry.name), entry]));
  const covering = once(() => coverFinder(fresh));
  return ({ name }) =>
    byKey.get(keyOf(name)) ?? (kind === "attribute" ? covering()(name) : undefined);
}
