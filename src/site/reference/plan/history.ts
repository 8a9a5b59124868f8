// The table of a record's members by release. Releases in which it is the same share a column.

import type { MemberCell } from "../../../diff/diff.js";
import { membersOf } from "../../../diff/layout/members.js";
import { cellOf, isShown } from "../../../diff/layout/rows.js";
import { offsetText } from "../../../diff/report/members.js";
import type { ApiRecord } from "../../../model/model.js";
import type { History, HistoryCell, HistoryColumn } from "../views.js";
import type { Catalogue } from "./catalogue.js";
import type { Chronicle } from "./chronicle.js";

interface Version extends Pick<HistoryColumn, "size"> {
  readonly releases: string[];
  basis: HistoryColumn["basis"];
  /** By path, in the order of declaration. */
  readonly members: ReadonlyMap<string, MemberCell & { readonly type: string }>;
}

export function memberHistory(record: ApiRecord, chronicle: Chronicle): History {
  if (chronicle.all.length < 2) return [];
  const { name, header } = record;
  const { presence } = chronicle.timelines({ kind: "record", name, header });
  const versions: Version[] = [];
  for (const [position, release] of chronicle.all.entries()) {
    const version = versionIn(release, record, presence[position] === "absent");
    const last = versions.at(-1);
    if (last && areSame(last, version)) {
      last.releases.push(release.label);
      if (version.basis === "header") last.basis = "header";
    } else versions.push(version);
  }
  const known = versions.filter(isKnown);
  // With one version there is nothing to compare, and the list of members has said it all.
  const paths = known.length > 1 ? mergedOrder(known) : [];
  const typesOf = (path: string): string[] =>
    known.flatMap(({ members }) => members.get(path)?.type ?? []);
  const retyped = new Set(paths.filter((path) => new Set(typesOf(path)).size > 1));
  return versions.map((version) => {
    const { releases, basis, size } = version;
    const previous = known[known.indexOf(version) - 1];
    const cells = paths.map((path) => cellAt(path, retyped.has(path), version, previous));
    return { releases, basis, size, cells };
  });
}

function versionIn({ label, api }: Catalogue, wanted: ApiRecord, isAbsent: boolean): Version {
  const namesakes = api.named("record", wanted.name);
  const record =
    namesakes.find(({ header }) => header === wanted.header) ??
    (namesakes.length === 1 ? namesakes[0] : undefined);
  const members = new Map<string, MemberCell & { type: string }>();
  if (!record) {
    return { releases: [label], basis: isAbsent ? "absent" : "unknown", size: null, members };
  }
  for (const member of membersOf(record, api, new Set()).filter(isShown)) {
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
