import { groupBy } from "../../../collections/order.js";
import { membersOf } from "../../../diff/layout/members.js";
import type { ApiRecord, Entry, PagePlace } from "../../../model/model.js";
import type { Badge, PageNotes, RecordNote, RowBadges } from "../views.js";
import type { Chronicle } from "./chronicle.js";
import { ioctlView } from "./ioctl.js";

type Draft = { [Key in keyof PageNotes]: PageNotes[Key][number][] };

/** What each page that documents something gains from the model. */
export function pageNotes(chronicle: Chronicle): Map<string, PageNotes> {
  const { own } = chronicle;
  const notes = new Map<string, Draft>();
  const on = ({ page }: PagePlace): Draft => {
    const draft = notes.get(page) ?? { ioctls: [], records: [], values: [] };
    notes.set(page, draft);
    return draft;
  };
  const addValue = (at: PagePlace, name: string, badges: readonly Badge[]): void => {
    const news = chronicle.news(badges);
    if (news.length > 0) on(at).values.push([name, news]);
  };

  for (const [ioctl, at] of documented(own.model.ioctls)) {
    const url = own.entryUrl(at.page, { ...ioctl, kind: "ioctl" });
    const badges = chronicle.badges("ioctl", ioctl);
    on(at).ioctls.push({ ...ioctlView(ioctl, url, at.page, own), badges, anchor: at.anchor });
  }
  for (const [record, at] of documented(own.model.records)) {
    on(at).records.push(recordNote(record, at, chronicle));
  }
  for (const [one, at] of documented(own.model.enums)) {
    for (const { name } of one.members) addValue(at, name, chronicle.badges("enum", one, name));
  }
  for (const [constant, at] of documented(own.model.constants)) {
    addValue(at, constant.name, chronicle.badges("constant", constant));
  }
  return notes;
}

function documented<T extends Entry>(entries: readonly T[]): [T, PagePlace][] {
  return entries.flatMap((entry) => (entry.documented ? [[entry, entry.documented]] : []));
}

function recordNote(record: ApiRecord, at: PagePlace, chronicle: Chronicle): RecordNote {
  const badges = chronicle.badges("record", record);
  return {
    at: { file: at.file, line: at.line },
    url: chronicle.own.entryUrl(at.page, { ...record, kind: "record" }),
    size: record.size,
    badges,
    members: memberBadges(record, badges, chronicle),
  };
}

/** A row gives a member's bare name, so two of one name get a badge only if it fits both. */
function memberBadges(record: ApiRecord, own: readonly Badge[], chronicle: Chronicle): RowBadges {
  const members = membersOf(record, chronicle.own.api, new Set()).filter(({ path }) => path !== "");
  return [...groupBy(members, ({ field }) => field.name ?? "")].flatMap(([name, namesakes]) => {
    const [first = [], ...others] = namesakes.map(({ path }) =>
      chronicle.news(chronicle.badges("record", record, path), own),
    );
    const agree = others.every((other) => other.join() === first.join());
    return first.length > 0 && agree ? [[name, first] as const] : [];
  });
}
