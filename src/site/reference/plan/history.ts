// All that the plan needs to know of other releases about one header, as plain JSON.
import { type ApiHistory, type Lifetime, pathsOf } from "../../../history/history.js";
import { type MemberTable, memberTableOf } from "../../../history/member-table.js";
import { type Definition, headerKinds } from "../../../model/kinds.js";
import type { EntryKind } from "../../../model/model.js";
import type { Badge } from "../views.js";
import type { ReleaseIndex } from "./release.js";

export interface HeaderHistory {
  /** The label of the first release that the site knows of. */
  readonly oldest: string;
  /** Of the header itself. */
  readonly badges: readonly Badge[];
  /** The badges of its entries and their members, by `keyOf`. Most entries have the header's, and no key. */
  readonly entries: Readonly<Record<string, readonly Badge[]>>;
  /** Of its records, by `keyOf`. */
  readonly tables: Readonly<Record<string, MemberTable>>;
}

/** That of every header in a site of one release. */
const noHistory: HeaderHistory = { oldest: "", badges: [], entries: {}, tables: {} };

/** `own` is the release at `position` in `history`. */
export function headerHistory(
  header: string | null,
  own: ReleaseIndex,
  history: ApiHistory,
  position: number,
): HeaderHistory {
  if (history.releases.length < 2) return noHistory;
  const entries: Record<string, readonly Badge[]> = {};
  const tables: Record<string, MemberTable> = {};
  const badges =
    header === null ? [] : badgesFor(history.headerLifetime(header, position), own.label);
  const usual = badges.join(" ");
  for (const kind of headerKinds) {
    for (const entry of own.entriesIn(header, kind)) {
      const named = { kind, name: entry.name, header };
      for (const member of [undefined, ...memberNames({ kind, entry } as Definition)]) {
        const found = badgesFor(history.lifetime(named, position, member), own.label);
        const isUsual = member === undefined && found.join(" ") === usual;
        if (!isUsual) entries[keyOf(kind, entry.name, member)] = found;
      }
      if (kind !== "record") continue;
      const lineage = history.lineageOf(named, position);
      tables[keyOf(kind, entry.name)] = memberTableOf(lineage, history.releases);
    }
  }
  return { oldest: history.labelAt(0), badges, entries, tables };
}

/** Of an entry, or of a member of it: an enumerator, or a field by its path. */
export function badgesOf(
  { oldest, badges, entries }: HeaderHistory,
  kind: EntryKind,
  name: string,
  member?: string,
): readonly Badge[] {
  if (oldest === noHistory.oldest) return [];
  return entries[keyOf(kind, name, member)] ?? (member === undefined ? badges : []);
}

export function tableOf({ tables }: HeaderHistory, record: string): MemberTable {
  return tables[keyOf("record", record)] ?? [];
}

/**
 * The badges that a row shows. Most rows are as old as the site, or as the struct, enum or header
 * that they belong to. Badges that say only that would hide the few that matter.
 */
export function rowBadges(
  { oldest }: Pick<HeaderHistory, "oldest">,
  badges: readonly Badge[],
  ofOwner: readonly Badge[] = [],
): readonly Badge[] {
  return badges.filter(
    ([, release]) => release !== oldest && !ofOwner.some(([, other]) => other === release),
  );
}

export function keyOf(kind: EntryKind, name: string, member?: string): string {
  return member === undefined ? `${kind} ${name}` : `${kind} ${name} ${member}`;
}

function memberNames({ kind, entry }: Definition): Iterable<string> {
  if (kind === "record") return pathsOf(entry.fields);
  return kind === "enum" ? entry.members.map(({ name }) => name) : [];
}

/** As the pages of the release `label` show it. */
export function badgesFor(lifetime: Lifetime | undefined, label: string): Badge[] {
  if (!lifetime) return [];
  const { since, exact, after, gone, goneAfter } = lifetime;
  const kind = since === label ? "new" : "since";
  const arrival: Badge = after === undefined ? [exact ? kind : "by", since] : [kind, since, after];
  if (gone === undefined) return [arrival];
  return [arrival, goneAfter === undefined ? ["gone", gone] : ["gone", gone, goneAfter]];
}
