import { groupBy } from "../../../collections/order.js";
import { membersOf } from "../../../diff/layout/members.js";
import type { HeaderEntries } from "../../../model/assemble.js";
import type { ApiRecord, Entry, PagePlace } from "../../../model/model.js";
import type { Badge, PageNotes, RecordNote, RowBadges } from "../views.js";
import { entryUrl, type HeaderContext, ioctlView } from "./context.js";
import { badgesOf, type HeaderHistory, rowBadges } from "./history.js";

type Draft = { [Key in keyof PageNotes]: PageNotes[Key][number][] };

/** What each page that documents some of a header's entries gains from them. */
export function pageNotes(entries: HeaderEntries, context: HeaderContext): Map<string, PageNotes> {
  const { history } = context;
  const notes = new Map<string, Draft>();
  const on = ({ page }: PagePlace): Draft => {
    const draft = notes.get(page) ?? { ioctls: [], records: [], values: [] };
    notes.set(page, draft);
    return draft;
  };
  const addValue = (at: PagePlace, kind: "enum" | "constant", entry: Entry, member?: string) => {
    const badges = rowBadges(history, badgesOf(history, kind, entry.name, member));
    if (badges.length > 0) on(at).values.push([member ?? entry.name, badges]);
  };

  for (const [ioctl, at] of documented(entries.ioctls)) {
    const url = entryUrl(at.page, { ...ioctl, kind: "ioctl" });
    const badges = badgesOf(history, "ioctl", ioctl.name);
    on(at).ioctls.push({ ...ioctlView(ioctl, url, at.page, context), badges, anchor: at.anchor });
  }
  for (const [record, at] of documented(entries.records)) {
    on(at).records.push(recordNote(record, at, history));
  }
  for (const [one, at] of documented(entries.enums)) {
    for (const { name } of one.members) addValue(at, "enum", one, name);
  }
  for (const [constant, at] of documented(entries.constants)) {
    addValue(at, "constant", constant);
  }
  return notes;
}

function documented<T extends Entry>(entries: readonly T[]): [T, PagePlace][] {
  return entries.flatMap((entry) => (entry.documented ? [[entry, entry.documented]] : []));
}

function recordNote(record: ApiRecord, at: PagePlace, history: HeaderHistory): RecordNote {
  const badges = badgesOf(history, "record", record.name);
  return {
    at: { file: at.file, line: at.line },
    url: entryUrl(at.page, { ...record, kind: "record" }),
    size: record.size,
    badges,
    members: memberBadges(record, badges, history),
  };
}

/** A row gives a member's bare name, so two of one name get a badge only if it fits both. */
function memberBadges(
  record: ApiRecord,
  ofRecord: readonly Badge[],
  history: HeaderHistory,
): RowBadges {
  const members = membersOf(record).filter(({ path }) => path !== "");
  return [...groupBy(members, ({ field }) => field.name ?? "")].flatMap(([name, namesakes]) => {
    const [first = [], ...others] = namesakes.map(({ path }) =>
      rowBadges(history, badgesOf(history, "record", record.name, path), ofRecord),
    );
    const agree = others.every((other) => other.join() === first.join());
    return first.length > 0 && agree ? [[name, first] as const] : [];
  });
}
