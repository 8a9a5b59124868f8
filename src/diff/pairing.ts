import { type Definition, type EntryOf, hasList, kinds } from "../model/kinds.js";
import type { Constant, Entry, EntryKind } from "../model/model.js";
import type { Api, Pair } from "./api.js";
import { isMissed } from "./basis.js";

interface Pairing<T> {
  readonly kept: Pair<T>[];
  readonly removed: T[];
  readonly added: T[];
}

/** Finds each entry of one kind in the other release, leaving out the unchanged and the unknown. */
export function pairEntries<K extends EntryKind>(
  kind: K,
  apis: Pair<Api>,
  among?: Pair<EntryOf[K][]>,
): Pairing<EntryOf[K]> {
  const pairing: Pairing<EntryOf[K]> = { kept: [], removed: [], added: [] };
  if (!hasList(apis.before.model, kind) || !hasList(apis.after.model, kind)) return pairing;
  const paired = new Set<Entry>();
  const isLost = (entry: Entry, own: Api, other: Api): boolean =>
    isMissed(entry, own, other) && (entry.header !== null || !other.named(kind, entry.name)[0]);

  const candidates = among ?? apis.before.differingFrom(apis.after, kind);
  for (const before of candidates.before) {
    const after = successorOf(before, apis.after.named(kind, before.name), apis);
    if (after) {
      paired.add(after);
      pairing.kept.push({ before, after });
    } else if (isLost(before, apis.before, apis.after)) pairing.removed.push(before);
  }
  for (const after of candidates.after) {
    if (!paired.has(after) && isLost(after, apis.after, apis.before)) pairing.added.push(after);
  }
  return pairing;
}

/** What a constant, enumerator or ioctl has become, whichever of the three that is. */
export function valueSuccessorOf(before: Entry, apis: Pair<Api>): Constant | undefined {
  return successorOf(before, apis.after.valuesNamed(before.name), apis);
}

/** What a definition has become among its `namesakes`: one of its own kind, or else of another. */
export function definitionSuccessorOf(
  old: Definition,
  namesakes: readonly Definition[],
  apis: Pair<Api>,
): Definition | undefined {
  const alike = namesakes.filter(({ kind }) => kind === old.kind);
  return successorAmong(old, alike, apis) ?? otherKindOf(old, apis, namesakes);
}

/** What a definition has become, among the other kinds that share its namespace. */
export function otherKindOf(
  old: Definition,
  apis: Pair<Api>,
  namesakes: readonly Definition[] = apis.after.definitionsNamed(old.entry.name),
): Definition | undefined {
  const { namespace } = kinds[old.kind];
  const others = namesakes.filter(
    ({ kind }) => kind !== old.kind && kinds[kind].namespace === namespace,
  );
  return successorAmong(old, others, apis);
}

function successorAmong(
  old: Definition,
  candidates: readonly Definition[],
  apis: Pair<Api>,
): Definition | undefined {
  const entries = candidates.map(({ entry }): Entry => entry);
  const after = successorOf(old.entry, entries, apis);
  return candidates.find(({ entry }) => entry === after);
}

/**
 * Two headers may each define one name, for unrelated things. A namesake in another header counts
 * if the old header includes that one, or else if that one did not give another definition before.
 */
function successorOf<T extends Entry>(
  before: Entry,
  namesakes: readonly T[],
  apis: Pair<Api>,
): T | undefined {
  const { header } = before;
  const inPlace = namesakes.find((after) => after.header === header);
  if (inPlace) return inPlace;
  if (header === null) {
    if (apis.before.model.basis.headers) return undefined;
    return namesakes.find(({ documented }) => documented) ?? namesakes[0];
  }
  if (!apis.after.model.basis.headers) return namesakes[0];
  // A header that could not be read may still have it.
  if (apis.after.isUnreadable(header)) return undefined;
  const isIncluded = (after: T): boolean =>
    after.header !== null && apis.after.includes(header, after.header);
  const isNewThere = ({ header: home, name }: T): boolean =>
    home !== null &&
    apis.before
      .headersDefining(name)
      .every((other) => other === header || !apis.before.includes(home, other));
  return namesakes.find(isIncluded) ?? namesakes.find(isNewThere);
}
