// When each entry came and went. The `history` command, the site and `@since` all use this.
import { weakMemo } from "../collections/weak-memo.js";
import { Api } from "../diff/api.js";
import { interfaceKinds, isInterfaceKind, kinds } from "../model/kinds.js";
import type { EntryKind, EntryName, Field, Model } from "../model/model.js";
import { skipsReleases } from "../source/versions.js";
import {
  advance,
  definitionIn,
  interfaceLineages,
  type Lineage,
  type Presence,
  presenceOf,
  type State,
} from "./lineage.js";

/**
 * When something that one release has came, and when it went. `arrivalText` puts it into words:
 *
 * - "at or before 4.1", where no earlier release is known to lack it;
 * - "after 4.1, by 5.15", with `after`;
 * - "5.15", where it is `exact`.
 */
export interface Lifetime {
  /** The label of the first release that has it, since the last one that is known to lack it. */
  readonly since: string;
  /** Whether the release just before that one is known to lack it. */
  readonly exact: boolean;
  /** Where it is not exact: the last release that is known to lack it, if there is one. */
  readonly after?: string;
  /** The first later release that is known to lack it. */
  readonly gone?: string;
  /** Where it may have gone before that release: the last one that is known to have it. */
  readonly goneAfter?: string;
}

export function arrivalText({ since, exact, after }: Lifetime): string {
  return exact || after !== undefined ? whenText(after, since) : `at or before ${since}`;
}

/** The release of a change, or with `after` the two that it lies between. */
export function whenText(after: string | undefined, by: string): string {
  return after === undefined ? by : `after ${after}, by ${by}`;
}

/**
 * Whether only documents tell of this kind. A netlink family or a file of sysfs may be many years
 * older than its description, so a release that lacks that may yet have the thing itself.
 */
export function isOnlyDocumented(kind: EntryKind): boolean {
  return kind === "netlink" || kind === "attribute";
}

/** Releases are named by their position, oldest first. A name is traced when it is asked for. */
export class ApiHistory {
  readonly releases: readonly Api[];
  private readonly traced = new Map<string, readonly Lineage[]>();

  constructor(releases: readonly (Model | Api)[]) {
    this.releases = releases.map((one) => (one instanceof Api ? one : new Api(one)));
  }

  /** A lineage for each distinct definition of `name` in any release. */
  lineagesNamed(name: string): readonly Lineage[] {
    let lineages = this.traced.get(name);
    if (!lineages) {
      lineages = [];
      for (const [position, next] of this.releases.entries()) {
        lineages = advance(name, lineages, this.releases.slice(0, position), next);
      }
      this.traced.set(name, lineages);
    }
    return lineages;
  }

  /** Of the system call, netlink family and attribute of that name. */
  interfacesNamed(name: string): Lineage[] {
    return interfaceKinds.flatMap((kind) => interfaceLineages(kind, name, this.releases));
  }

  /** The lineage of an entry of the release at `position`. All unknown if that has no such entry. */
  lineageOf({ kind, name, header }: EntryName, position: number): Lineage {
    const unknown = (): Lineage => this.releases.map(() => "unknown");
    if (isInterfaceKind(kind)) return interfaceLineages(kind, name, this.releases)[0] ?? unknown();
    const isInHeader = (state: State | undefined) => definitionIn(state)?.entry.header === header;
    const kindOf = (lineage: Lineage): EntryKind => definitionIn(lineage[position])?.kind ?? kind;
    const candidates = this.lineagesNamed(name)
      .filter((lineage) => isInHeader(lineage[position]))
      .filter((lineage) => kinds[kindOf(lineage)].namespace === kinds[kind].namespace)
      // Where two definitions have become one, its past is that of the one that did not move.
      .sort((a, b) => a.findIndex(isInHeader) - b.findIndex(isInHeader));
    const lineage = candidates.find((one) => kindOf(one) === kind) ?? candidates[0];
    return lineage ?? unknown();
  }

  /**
   * In each release, for an entry of the one at `position` or for a `member` of it: an enumerator,
   * or a field by its path as C writes it (`m.offset`; anonymous levels have no part in it).
   */
  presence(entry: EntryName, position: number, member?: string): Presence[] {
    if (member === undefined) return this.lineageOf(entry, position).map(presenceOf);
    // An enumerator may have been a macro, or in another enum, so it has a lineage of its own.
    if (entry.kind === "enum") {
      return this.presence({ kind: "constant", name: member, header: entry.header }, position);
    }
    const lineage = this.lineageOf(entry, position);
    return this.releases.map((api, at) => fieldPresence(lineage[at] ?? "unknown", member, api));
  }

  /** Takes the same arguments as `presence`. Undefined if the release at `position` does not have it. */
  lifetime(entry: EntryName, position: number, member?: string): Lifetime | undefined {
    return this.lifetimeAround(position, this.presence(entry, position, member));
  }

  headerPresence(header: string): Presence[] {
    return this.releases.map((api) => {
      if (api.header(header)) return "present";
      return api.knowsAllOf(header) ? "absent" : "unknown";
    });
  }

  headerLifetime(header: string, position: number): Lifetime | undefined {
    return this.lifetimeAround(position, this.headerPresence(header));
  }

  labelAt(position: number): string {
    return this.releases[position]?.model.label ?? "";
  }

  /**
   * Whether a difference between two releases proves that the change came in the second. There must
   * be no release between them, read or not. And both or neither must have headers, since otherwise
   * the difference could be a mistake in the documentation.
   */
  isSureStep(from: number, to: number): boolean {
    const areNeighbours = to === from + 1 && !skipsReleases(this.labelAt(from), this.labelAt(to));
    return areNeighbours && this.hasHeaders(from) === this.hasHeaders(to);
  }

  /** Of anything whose presence in each release is known, such as a member of a netlink family. */
  lifetimeAround(position: number, presence: readonly Presence[]): Lifetime | undefined {
    if (presence[position] !== "present") return undefined;
    const { end: first, lacking: before } = this.extent(position, -1, presence);
    const { end: last, lacking: gone } = this.extent(position, 1, presence);
    const exact = before !== undefined && this.isSureStep(before, first);
    return {
      since: this.labelAt(first),
      exact,
      ...(before !== undefined && !exact && { after: this.labelAt(before) }),
      ...(gone !== undefined && { gone: this.labelAt(gone) }),
      ...(gone !== undefined && !this.isSureStep(last, gone) && { goneAfter: this.labelAt(last) }),
    };
  }

  /**
   * The last release in one direction that has what `position` has, and the next that lacks it.
   * A table that lacks what a header has may only be incomplete, so the search goes on past it.
   */
  private extent(position: number, step: 1 | -1, presence: readonly Presence[]) {
    let end = position;
    let isPastTable = false;
    for (let at = position + step; at in presence; at += step) {
      const hasHeaders = this.hasHeaders(at);
      if (presence[at] === "absent") {
        if (hasHeaders || !this.hasHeaders(end)) return { end, lacking: at };
        isPastTable = true;
      } else if (presence[at] === "present" && (hasHeaders || !isPastTable)) {
        [end, isPastTable] = [at, false];
      }
    }
    return { end, lacking: undefined };
  }

  private hasHeaders(position: number): boolean {
    return this.releases[position]?.model.basis.headers ?? false;
  }
}

export function fieldPresence(state: State, path: string, api: Api): Presence {
  const definition = definitionIn(state);
  if (definition?.kind !== "record") return definition ? "absent" : presenceOf(state);
  const { fields, size, header } = definition.entry;
  if (pathsOf(fields).has(path)) return "present";
  const mayBeCutShort = size === null && header !== null && !api.knowsAllOf(header);
  return mayBeCutShort ? "unknown" : "absent";
}

/** Of the named fields at any depth. */
export const pathsOf = weakMemo(
  (fields: readonly Field[]): ReadonlySet<string> =>
    new Set(
      fields.flatMap(({ name, fields: inner }) => {
        const below = inner ? [...pathsOf(inner)] : [];
        return name === null ? below : [name, ...below.map((path) => `${name}.${path}`)];
      }),
    ),
);
