// A lineage is one definition followed through the releases, as the diff pairs it from each to the
// next. It survives a move to another header and a change of kind, and never takes in an unrelated
// definition of the same name.

import type { Api } from "../diff/api.js";
import { isMissed } from "../diff/basis.js";
import { counterpartOf, knowsAll } from "../diff/interfaces/pairing.js";
import { definitionSuccessorOf } from "../diff/pairing.js";
import { type Definition, hasList, type InterfaceKind, kinds } from "../model/kinds.js";

/** A release cannot say that a name is absent unless it has read all of the name's header. */
export type Presence = "present" | "absent" | "unknown";

/** What one release has of a definition. An enumerator counts as a constant. */
export type State = Definition | Exclude<Presence, "present">;

/** A state for each release, oldest first. At least one is a definition. */
export type Lineage = readonly State[];

export function definitionIn(state: State | undefined): Definition | undefined {
  return typeof state === "object" ? state : undefined;
}

export function presenceOf(state: State): Presence {
  return typeof state === "object" ? "present" : state;
}

/**
 * Takes the lineages of `name` from the `earlier` releases into the `next` one. Entries are read
 * only from `next` and the release before it. Of the others, the headers and the basis are enough.
 */
export function advance(
  name: string,
  lineages: readonly Lineage[],
  earlier: readonly Api[],
  next: Api,
): Lineage[] {
  const definitions = next.definitionsNamed(name);
  const continued = lineages.map((lineage) => [
    ...lineage,
    nextState(lineage, definitions, earlier, next),
  ]);
  const begun = definitions
    .filter((definition) => !continued.some((lineage) => lineage.at(-1) === definition))
    .map((definition) => [...earlier.map((api) => lackOf(definition, next, api)), definition]);
  return [...continued, ...begun];
}

function nextState(
  lineage: Lineage,
  definitions: readonly Definition[],
  earlier: readonly Api[],
  after: Api,
): State {
  const seenAt = lineage.findLastIndex(definitionIn);
  const [last, seenIn, before] = [definitionIn(lineage[seenAt]), earlier[seenAt], earlier.at(-1)];
  if (!last || !seenIn || !before) throw new Error("a lineage does not fit its releases");
  // Documents do not say which header defines a name, so the last header that did is remembered.
  const definedAt = lineage.findLastIndex((state) => definitionIn(state)?.entry.header);
  const defined = definitionIn(lineage[definedAt]) ?? last;
  const wasRemoved = lineage.includes("absent", seenAt);
  const paired = wasRemoved
    ? undefined
    : definitionSuccessorOf(last, definitions, { before, after });
  const returned = wasRemoved || defined !== last ? inSameHeader(defined, definitions) : undefined;
  return returned ?? paired ?? lackOf(defined, earlier[definedAt] ?? seenIn, after);
}

/** The diff pairs only consecutive releases. An entry that returns later is matched by its header. */
function inSameHeader(old: Definition, namesakes: readonly Definition[]): Definition | undefined {
  const near = namesakes.filter(
    ({ kind, entry }) =>
      entry.header === old.entry.header && kinds[kind].namespace === kinds[old.kind].namespace,
  );
  return near.find(({ kind }) => kind === old.kind) ?? near[0];
}

/** Whether a definition that `own` has and `other` lacks is absent from `other`, or only unknown. */
function lackOf({ kind, entry }: Definition, own: Api, other: Api): "absent" | "unknown" {
  const isRead = entry.header !== null && other.knowsAllOf(entry.header);
  return isRead && hasList(other.model, kind) && isMissed(entry, own, other) ? "absent" : "unknown";
}

/** The lineage of the interface that the releases call `name`; none if no release has one. */
export function interfaceLineages(
  kind: InterfaceKind,
  name: string,
  releases: readonly Api[],
): Lineage[] {
  const own = releases.findLast((api) => api.named(kind, name).length > 0);
  const entry = own?.named(kind, name)[0];
  if (!own || !entry) return [];
  const stateIn = (api: Api): State => {
    const counterpart = counterpartOf(kind, entry, own, api);
    if (counterpart) return { kind, entry: counterpart } as Definition;
    return knowsAll(api, kind) ? "absent" : "unknown";
  };
  return [releases.map(stateIn)];
}
