// The table of a record's members by release. Releases in which it is the same share a column.

import type { Api } from "../diff/api.js";
import type { MemberCell } from "../diff/diff.js";
import { membersOf } from "../diff/layout/members.js";
import { cellOf, isShown } from "../diff/layout/rows.js";
import { offsetText } from "../diff/report/members.js";
import { definitionIn, type Lineage, type State } from "./lineage.js";

/** A column for each run of releases in which a record stayed the same. */
export type MemberTable = readonly HistoryColumn[];

export interface HistoryColumn {
  readonly releases: readonly string[];
  /** `table` is for a record known from its documentation alone. */
  readonly basis: "header" | "table" | "absent" | "unknown";
  readonly size: number | null;
  /** One for each row, and null where the column lacks that member. */
  readonly cells: readonly (HistoryCell | null)[];
}

type HistoryCell = readonly [offset: string, declaration: string, mark?: "new" | "changed"];

interface Version extends Pick<HistoryColumn, "size"> {
  readonly releases: string[];
  basis: HistoryColumn["basis"];
  /** By path, in the order of declaration. */
  readonly members: ReadonlyMap<string, MemberCell & { readonly type: string }>;
}

export function memberTableOf(lineage: Lineage, releases: readonly Api[]): MemberTable {
  const versions: Version[] = [];
  for (const [position, api] of releases.entries()) {
    const version = versionOf(lineage[position] ?? "unknown", api);
    const last = versions.at(-1);
    if (last && areSame(last, version)) {
      last.releases.push(api.model.label);
      if (version.basis === "header") last.basis = "header";
    } else versions.push(version);
  }
  const known = versions.filter(isKnown);
  // With one version there is nothing to compare, so the table has no rows.
  const paths = known.length > 1 ? mergedOrder(known) : [];
  const typesOf = (path: string): string[] =>
    known.flatMap(({ members }) => members.get(path)?.type ?? []);
  const retyped = new Set(paths.filter((path) => new Set(typesOf(path)).size > 1));
  return versions.map((version) => {
    const { releases, basis, size } = version;
    // A table cannot show packing and may leave members out, so it is compared only with tables.
    const alike = known.filter((other) => other.basis === basis);
    const previous = alike[alike.indexOf(version) - 1];
    const cells = paths.map((path) => cellAt(path, retyped.has(path), version, previous));
    return { releases, basis, size, cells };
  });
}

function versionOf(state: State, api: Api): Version {
  const { label } = api.model;
  const definition = definitionIn(state);
  const members = new Map<string, MemberCell & { type: string }>();
  if (definition?.kind !== "record") {
    return {
      releases: [label],
      basis: state === "absent" ? state : "unknown",
      size: null,
      members,
    };
  }
  const record = definition.entry;
  for (const member of membersOf(record).filter(isShown)) {
    members.set(member.path || `${member.start}`, { ...cellOf(member), type: member.field.type });
  }
  const basis = record.header === null ? "table" : "header";
  return { releases: [label], basis, size: record.size, members };
}

function isKnown({ basis }: Version): boolean {
  return basis === "header" || basis === "table";
}

function areSame(a: Version, b: Version): boolean {
  if (!isKnown(a) || !isKnown(b)) return a.basis === b.basis;
  if (a.size !== b.size || a.members.size !== b.members.size) return false;
  const others = [...b.members.values()];
  return [...a.members.values()].every(({ declaration, offset, bitOffset }, index) => {
    const other = others[index];
    return (
      declaration === other?.declaration && offset === other.offset && bitOffset === other.bitOffset
    );
  });
}

/** The newest order, with each member that went placed after the one that it followed. */
function mergedOrder(versions: readonly Version[]): string[] {
  let order: string[] = [];
  for (const { members } of versions.toReversed()) {
    const placed = new Set(order);
    const followers = new Map<string | undefined, string[]>();
    let run: string[] = [];
    followers.set(undefined, run);
    for (const path of members.keys()) {
      if (placed.has(path)) {
        run = [];
        followers.set(path, run);
      } else run.push(path);
    }
    const after = (path?: string): string[] => followers.get(path) ?? [];
    order = [...after(), ...order.flatMap((path) => [path, ...after(path)])];
  }
  return order;
}

/** A type that never changed is left out, so that many releases fit side by side. */
function cellAt(
  path: string,
  showsType: boolean,
  version: Version,
  previous?: Version,
): HistoryCell | null {
  const cell = version.members.get(path);
  if (!cell) return null;
  const { offset, declaration, type } = cell;
  const words = showsType ? declaration : declaration.slice(type.length).trim();
  const shown = [offset === null ? "" : offsetText(cell), words] as const;
  const old = previous?.members.get(path);
  if (!old) return previous ? [...shown, "new"] : shown;
  const hasMoved = old.offset !== null && offset !== null && offsetText(old) !== shown[0];
  return hasMoved || old.declaration !== declaration ? [...shown, "changed"] : shown;
}
