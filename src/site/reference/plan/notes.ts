import { groupBy } from "../../../collections/order.js";
import { membersOf } from "../../../diff/layout/members.js";
import type { ApiRecord, Constant, Enumerator, PagePlace } from "../../../model/model.js";
import type { Badge, PageNotes, RecordNote, RowBadges } from "../views.js";
import { byArch, byName, type EntryOnArches, type HeaderOnArch, versionsOf } from "./arches.js";
import { entryUrl } from "./context.js";
import { badgesOf, type HeaderHistory, rowBadges } from "./history.js";
import { ioctlView, valueText } from "./values.js";

export type NoteLists = { [Key in Exclude<keyof PageNotes, "arches">]: PageNotes[Key][number][] };

/** What each page that documents some of a header's entries gains from them. */
export function pageNotes(targets: readonly HeaderOnArch[]): Map<string, NoteLists> {
  const notes = new Map<string, NoteLists>();
  const on = ({ page }: PagePlace): NoteLists => {
    const lists = notes.get(page) ?? { ioctls: [], records: [], passages: [], values: [] };
    notes.set(page, lists);
    return lists;
  };
  /** `owner` is the enum of an enumerator. */
  const addValue = (
    versions: EntryOnArches<Constant | Enumerator>,
    at: PagePlace,
    owner?: string,
  ) => {
    const { name } = versions[0].entry;
    const { history, header } = versions[0].context;
    const all = owner
      ? badgesOf(history, "enum", owner, name)
      : badgesOf(history, "constant", name);
    if (at.passage) {
      const url = entryUrl(at.page, { kind: "constant", name, header });
      on(at).passages.push({ at, line: [[name, url], byArch(versions, valueText), [], all] });
      return;
    }
    const badges = rowBadges(history, all);
    if (badges.length > 0) on(at).values.push([name, badges]);
  };

  for (const [versions, at] of documented(versionsOf(targets, ({ ioctls }) => ioctls))) {
    const [{ entry, context }] = versions;
    const url = entryUrl(at.page, { ...entry, kind: "ioctl" });
    const badges = badgesOf(context.history, "ioctl", entry.name);
    const ioctl = { ...ioctlView(versions, url, at.page), badges };
    if (at.passage)
      on(at).passages.push({ at, line: [ioctl.name, ioctl.number, [], badges], ioctl });
    else on(at).ioctls.push({ ...ioctl, anchor: at.anchor });
  }
  for (const [versions, at] of documented(versionsOf(targets, ({ records }) => records))) {
    on(at).records.push(recordNote(versions, at));
  }
  for (const versions of versionsOf(targets, ({ enums }) => enums)) {
    const [{ entry: owner }] = versions;
    for (const member of byName(versions, ({ entry }) => entry.members)) {
      const at = member[0].entry.documented ?? owner.documented;
      if (at) addValue(member, at, owner.name);
    }
  }
  for (const [versions, at] of documented(versionsOf(targets, ({ constants }) => constants))) {
    addValue(versions, at);
  }
  return notes;
}

function documented<T extends { documented: PagePlace | null }>(
  all: readonly EntryOnArches<T>[],
): [EntryOnArches<T>, PagePlace][] {
  return all.flatMap((versions) => {
    const at = versions[0].entry.documented;
    return at ? [[versions, at]] : [];
  });
}

function recordNote(versions: EntryOnArches<ApiRecord>, at: PagePlace): RecordNote {
  const [{ entry: record, context }] = versions;
  const badges = badgesOf(context.history, "record", record.name);
  return {
    at: { file: at.file, line: at.line },
    url: entryUrl(at.page, { ...record, kind: "record" }),
    size: byArch(versions, ({ entry }) => entry.size),
    isFromTable: record.header === null,
    badges,
    members: memberBadges(record, badges, context.history),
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
