// What the diff says of one definition from one release to another. Only the entries that can affect
// it are compared, so a step costs far less than a whole diff, and gives the same verdict.
import type { Api, Pair } from "../diff/api.js";
import { blameCauses } from "../diff/causes.js";
import type { Change, Detail, MemberRow } from "../diff/diff.js";
import { diffEntries } from "../diff/entries.js";
import { diffInterfaces } from "../diff/interfaces/index.js";
import { findRenames } from "../diff/renames.js";
import { isSame, withoutUnchanged } from "../diff/sameness.js";
import { type Verdict, worstOf } from "../diff/verdict.js";
import { type Definition, headerKinds, isInterfaceKind, kinds } from "../model/kinds.js";
import type { EntryName } from "../model/model.js";
import { compareEntries } from "../model/order.js";
import { type MemberVersion, memberOf } from "./member.js";

export interface StepChange {
  /** Against the last release in which it was known; null if there is none, or nothing changed. */
  change: Change["change"] | null;
  verdict: Verdict | null;
  details: Detail[];
  members?: MemberRow[];
  /** The name that went as this one came, and seems to have been the same thing. */
  renamedFrom?: string;
  /** Likewise, the name that came as this one went. */
  renamedTo?: string;
}

export const unchanged: StepChange = { change: null, verdict: null, details: [] };

/** A definition is undefined in the release that lacks it. */
type Versions = Pair<Definition | undefined>;

/** Of an entry, or of one `member` of it. */
export function changeOf(versions: Versions, apis: Pair<Api>, member?: string): StepChange {
  if (member === undefined) return entryChange(versions, apis);
  const [before, after] = [memberOf(versions.before, member), memberOf(versions.after, member)];
  if (isSame(before, after)) return unchanged;
  return memberChange(before, after, entryChange(versions, apis));
}

/** The part of its entry's change that concerns a member. It is undefined where it is absent. */
function memberChange(
  before: MemberVersion | undefined,
  after: MemberVersion | undefined,
  ofEntry: StepChange,
): StepChange {
  const paths = [before?.path, after?.path].flatMap((path) => path ?? []);
  const isAbout = ({ field, message }: Detail): boolean =>
    paths.some((path) => field === path || field?.startsWith(`${path}.`)) ||
    // A member that is renamed or taken over goes by its new name.
    (!after && paths.some((path) => message.split(/[^\w.-]+/).includes(path)));
  const own = ofEntry.details.filter(isAbout);
  if (before && after && before.summary === after.summary && own.length === 0) return unchanged;
  const change = before && after ? "changed" : after ? "added" : "removed";
  // What moves or removes a member may be another member's change, or the entry's own.
  const isDisplaced = change === "removed" || (!!before && before.place !== after?.place);
  const isCaused = isDisplaced && own.length === 0;
  const details = isCaused ? ofEntry.details.filter(({ verdict }) => verdict !== "docs") : own;
  const least = change === "removed" ? "source-break" : "compatible";
  return { change, verdict: details.length > 0 ? worstOf(details) : least, details };
}

function entryChange({ before, after }: Versions, apis: Pair<Api>): StepChange {
  const definition = after ?? before;
  if (!definition || isSame(before, after)) return unchanged;
  const { name } = definition.entry;
  const headers = [before?.entry.header, after?.entry.header];
  const nearby = changesAround(definition, { before, after }, apis).filter(({ header }) =>
    headers.includes(header),
  );
  // An interface may be spelled differently in the two.
  const names = [name, before?.entry.name];
  const isOfFamily = (change: Change): boolean => familyOf(change) === familyOf(definition);
  const own = nearby.filter((one) => names.includes(one.name) && isOfFamily(one));
  const enums = nearby.filter(({ kind }) => kind === "enum" && definition.kind === "constant");
  const details = [
    ...own.flatMap((change) => change.details),
    ...enums.flatMap((change) => change.details.filter(({ field }) => field === name)),
  ];
  if (before && after) {
    if (details.length === 0) return unchanged;
    const members = own[0]?.members && { members: own[0].members };
    return { change: "changed", verdict: worstOf(details), details, ...members };
  }
  // An enumerator that comes or goes with its whole enum has no detail of its own.
  const least = after ? "compatible" : "source-break";
  const verdict = details.length > 0 ? worstOf(details) : least;
  if (before) {
    // A type that is renamed may leave a macro of its old name behind.
    const isAliased = details.some(({ rule }) => rule === "definition-aliased");
    const renamedTo = isAliased
      ? apis.after.aliasOf(name, before.entry.header)
      : details.find((one) => one.renamedTo)?.renamedTo;
    return { change: "removed", verdict, details, ...(renamedTo && { renamedTo }) };
  }
  const renamedFrom = [...nearby.filter(isOfFamily), ...enums].flatMap((change) =>
    change.details.flatMap((one) => (one.renamedTo === name ? (one.field ?? change.name) : [])),
  )[0];
  return { change: "added", verdict, details, ...(renamedFrom && { renamedFrom }) };
}

/** An ioctl in one release may be a plain constant in another. */
export function familyOf({ kind }: { kind: Change["kind"] }): string {
  return kind === "header" ? kind : kinds[kind].namespace;
}

function changesAround(definition: Definition, versions: Versions, apis: Pair<Api>): Change[] {
  const { kind, entry } = definition;
  if (isInterfaceKind(kind)) return diffInterfaces(kind, apis);
  const isKept = versions.before !== undefined && versions.after !== undefined;
  const names = new Set([entry.name]);
  for (const api of [apis.before, apis.after]) {
    for (const { name } of api.enumsListing(entry.name)) names.add(name);
    // A change is blamed for the breaks that it causes in what holds or passes it.
    if (isKept) for (const { name } of withUsers({ kind, name: entry.name }, api)) names.add(name);
  }
  const changes = headerKinds.flatMap((each) => {
    const entriesIn = (api: Api) => {
      const named = [...names].flatMap((name) => api.named(each, name));
      // What comes or goes may be one half of a rename, whose other half is in the same header.
      const beside = !isKept && each === kind ? api.entriesIn(entry.header, each) : [];
      return [...new Set([...named, ...beside])].sort(compareEntries);
    };
    return diffEntries(each, apis, withoutUnchanged(entriesIn(apis.before), entriesIn(apis.after)));
  });
  blameCauses(changes, apis);
  findRenames(changes, apis);
  return changes;
}

type Named = Pick<EntryName, "kind" | "name">;

/** An entry, and if it is a type all that holds or passes it, directly or not. */
export function withUsers(entry: Named, api: Api): Iterable<Named> {
  const found = new Map([[`${entry.kind} ${entry.name}`, entry]]);
  for (const used of found.values()) {
    const isType = used.kind === "record" || used.kind === "enum" || used.kind === "typedef";
    for (const user of isType ? api.usersOf(used) : [])
      found.set(`${user.kind} ${user.name}`, user);
  }
  return found.values();
}
