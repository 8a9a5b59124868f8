import { groupBy } from "../../../collections/order.js";
import { membersOf } from "../../../diff/layout/members.js";
import type { ApiRecord, Entry, PagePlace } from "../../../model/model.js";
import type { Badge, PageNotes, RecordNote, RowBadges } from "../views.js";
import { badgesOf, type HeaderHistories, type HeaderHistory, rowBadges } from "./history.js";
import { ioctlView } from "./ioctl.js";
import type { ReleaseIndex } from "./release.js";

type Draft = { [Key in keyof PageNotes]: PageNotes[Key][number][] };

/** What each page that documents something gains from the model. */
export function pageNotes(own: ReleaseIndex, histories: HeaderHistories): Map<string, PageNotes> {
  const notes = new Map<string, Draft>();
  const on = ({ page }: PagePlace): Draft => {
    const draft = notes.get(page) ?? { ioctls: [], records: [], values: [] };
    notes.set(page, draft);
    return draft;
  };
  const addValue = (at: PagePlace, kind: "enum" | "constant", entry: Entry, member?: string) => {
    const history = histories(entry.header);
    const badges = rowBadges(history, badgesOf(history, kind, entry.name, member));
    if (badges.length > 0) on(at).values.push([member ?? entry.name, badges]);
  };

  for (const [ioctl, at] of documented(own.model.ioctls)) {
    const url = own.entryUrl(at.page, { ...ioctl, kind: "ioctl" });
    const badges = badgesOf(histories(ioctl.header), "ioctl", ioctl.name);
    on(at).ioctls.push({ ...ioctlView(ioctl, url, at.page, own), badges, anchor: at.anchor });
  }
  for (const [record, at] of documented(own.model.records)) {
    on(at).records.push(recordNote(record, at, own, histories(record.header)));
  }
  for (const [one, at] of documented(own.model.enums)) {
    for (const { name } of one.members) addValue(at, "enum", one, name);
  }
  for (const [constant, at] of documented(own.model.constants)) {
    addValue(at, "constant", constant);
  }
  return notes;
}

function documented<T extends Entry>(entries: readonly T[]): [T, PagePlace][] {
  return entries.flatMap((entry) => (entry.documented ? [[entry, entry.documented]] : []));
}

function recordNote(
  record: ApiRecord,
  at: PagePlace,
  own: ReleaseIndex,
  history: HeaderHistory,
): RecordNote {
  const badges = badgesOf(history, "record", record.name);
  return {
    at: { file: at.file, line: at.line },
    url: own.entryUrl(at.page, { ...record, kind: "record" }),
    size: record.size,
    badges,
    members: memberBadges(record, badges, own, history),
  };
}

/** A row gives a member's bare name, so two of one name get a badge only if it fits both. */
function memberBadges(
  record: ApiRecord,
  ofRecord: readonly Badge[],
  own: ReleaseIndex,
  history: HeaderHistory,
): RowBadges {
  const members = membersOf(record, own.api, new Set()).filter(({ path }) => path !== "");
  return [...groupBy(members, ({ field }) => field.name ?? "")].flatMap(([name, namesakes]) => {
    const [first = [], ...others] = namesakes.map(({ path }) =>
      rowBadges(history, badgesOf(history, "record", record.name, path), ofRecord),
    );
    const agree = others.every((other) => other.join() === first.join());
    return first.length > 0 && agree ? [[name, first] as const] : [];
  });
}
