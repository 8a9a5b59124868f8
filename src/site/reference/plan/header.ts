import type { ApiRecord, Entry, Enum, HeaderKind } from "../../../model/model.js";
import { headerPage, headerTitle } from "../../layout/places.js";
import type { Badge, HeaderView, Link, RecordView, TypeView, ValueLine } from "../views.js";
import {
  byArch,
  byName,
  type EntryOnArch,
  type EntryOnArches,
  type HeaderOnArch,
  partialOn,
  versionsOf,
} from "./arches.js";
import { documentUrl, entryUrl } from "./context.js";
import { badgesOf, keyOf, rowBadges, tableOf } from "./history.js";
import { layoutOf } from "./layout.js";
import { type Describer, describerOf } from "./prose.js";
import { functionText, ioctlView, macroText, valueText } from "./values.js";

/** All that one header defines on any of `targets`, as its page shows it. */
export function headerView(targets: readonly HeaderOnArch[]): HeaderView {
  const first = targets[0] as HeaderOnArch;
  const { header, includes, history } = first.context;
  const page = headerPage(header);
  const describe = describerOf(first);
  const sure = history.badges.filter(([kind]) => kind !== "by");
  const valueLine = <T extends Entry>(
    kind: HeaderKind,
    versions: EntryOnArches<T>,
    textOf: (version: EntryOnArch<T>) => string,
  ): ValueLine => {
    const [{ entry, context }] = versions;
    // A release without headers knows only what it documents. So all other values seem to date from
    // the first release with headers, as the header itself does, and a badge on each would be noise.
    const ofOwner = entry.documented ? sure : history.badges;
    return [
      [entry.name, documentUrl(page, entry, context)],
      byArch(versions, textOf),
      describe(entry),
      rowBadges(history, badgesOf(context.history, kind, entry.name), ofOwner),
    ];
  };
  const file = byArch(targets, ({ entries }) => entries.header?.file ?? "");
  return {
    title: headerTitle(header),
    badges: sure,
    arches: targets.map(({ context }) => context.arch),
    partialOn: partialOn(targets),
    origin: header === null ? null : { file, includes },
    ioctls: versionsOf(targets, ({ ioctls }) => ioctls).map((versions) => {
      const [{ entry, context }] = versions;
      return {
        ...ioctlView(versions, documentUrl(page, entry, context), page),
        badges: rowBadges(history, badgesOf(context.history, "ioctl", entry.name), sure),
        description: describe(entry.summary ? { description: entry.summary } : entry),
      };
    }),
    records: versionsOf(targets, ({ records }) => records).map((one) => recordView(one, describe)),
    enums: versionsOf(targets, ({ enums }) => enums).map((one) => enumView(one, describe)),
    typedefs: versionsOf(targets, ({ typedefs }) => typedefs).map((one) =>
      valueLine("typedef", one, ({ entry }) => entry.type),
    ),
    constants: versionsOf(targets, ({ constants }) => constants).map((one) =>
      valueLine("constant", one, valueText),
    ),
    macros: versionsOf(targets, ({ macros }) => macros).map((one) =>
      valueLine("macro", one, ({ entry }) => macroText(entry)),
    ),
    functions: versionsOf(targets, ({ functions }) => functions).map((one) =>
      valueLine("function", one, ({ entry }) => functionText(entry)),
    ),
    variables: versionsOf(targets, ({ variables }) => variables).map((one) =>
      valueLine("variable", one, ({ entry }) => entry.body),
    ),
  };
}

function typeView(
  { entry: type, context }: EntryOnArch<ApiRecord | Enum>,
  describe: Describer,
): TypeView {
  const page = headerPage(context.header);
  const [kind, keyword] =
    "kind" in type ? (["record", type.kind] as const) : (["enum", "enum"] as const);
  const users = (areCalls: boolean): Link[] =>
    (context.usedBy[keyOf(kind, type.name)] ?? [])
      .filter((user) => (user.kind === "syscall") === areCalls)
      .map((user) => [user.name, entryUrl(page, user)]);
  return {
    keyword: type.untagged ? `typedef ${keyword}` : keyword,
    name: type.name,
    description: describe(type),
    defined: type.defined,
    documented: documentUrl(page, type, context),
    badges: badgesOf(context.history, kind, type.name),
    usedBy: users(false),
    passedBy: users(true),
  };
}

function enumView(versions: EntryOnArches<Enum>, describe: Describer): HeaderView["enums"][number] {
  const [first] = versions;
  const view = typeView(first, describe);
  const members = byName(versions, ({ entry }) => entry.members).map((member): ValueLine => {
    const [{ entry, context }] = member;
    const { history, header } = context;
    return [
      [entry.name, documentUrl(headerPage(header), entry, context)],
      byArch(member, valueText),
      describe({ documented: first.entry.documented, ...entry }),
      rowBadges(history, badgesOf(history, "enum", view.name, entry.name), view.badges),
    ];
  });
  return { ...view, members };
}

function recordView(versions: EntryOnArches<ApiRecord>, describe: Describer): RecordView {
  const [first] = versions;
  const { name, header, documented } = first.entry;
  const view = typeView(first, describe);
  const { history } = first.context;
  const memberBadges = (path: string): readonly Badge[] =>
    path === "" ? [] : rowBadges(history, badgesOf(history, "record", name, path), view.badges);
  return {
    ...view,
    isFromTable: header === null,
    layouts: byArch(versions, (version) =>
      layoutOf(version, ({ field: { description }, path }) => ({
        description: describe({ description, documented }),
        badges: memberBadges(path),
      })),
    ),
    history: byArch(versions, ({ context }) => tableOf(context.history, name)),
  };
}
