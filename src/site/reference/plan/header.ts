import { declarationOf, type Member, membersOf } from "../../../diff/layout/members.js";
import { offsetText } from "../../../diff/report/members.js";
import { formatValue } from "../../../diff/values.js";
import type { HeaderEntries } from "../../../model/assemble.js";
import type { ApiRecord, Constant, Entry, Enum, IntegerValue } from "../../../model/model.js";
import { headerPage, headerTitle } from "../../layout/places.js";
import type { Badge, HeaderView, MemberLine, RecordView, TypeView, ValueLine } from "../views.js";
import { documentUrl, entryUrl, type HeaderContext, ioctlView, typeUrl } from "./context.js";
import { badgesOf, keyOf, rowBadges, tableOf } from "./history.js";
import { pictureOf } from "./picture.js";

/** All that one header defines, as its page shows it. */
export function headerView(entries: HeaderEntries, context: HeaderContext): HeaderView {
  const { header, release, navigation, arch, includes, history } = context;
  const page = headerPage(header);
  const { badges } = history;
  const sure = badges.filter(([kind]) => kind !== "by");
  const valueLine = (kind: "constant" | "typedef", entry: Entry, value: string): ValueLine => [
    [entry.name, documentUrl(page, entry, context)],
    value,
    gist(entry.description, entry),
    // If earlier releases have only documents, every undocumented value has its header's badge.
    rowBadges(history, badgesOf(history, kind, entry.name), entry.documented ? sure : badges),
  ];
  return {
    release,
    navigation,
    title: headerTitle(header),
    badges: sure,
    origin: header === null ? null : { file: entries.header?.file ?? "", arch, includes },
    ioctls: entries.ioctls.map((ioctl) => ({
      ...ioctlView(ioctl, documentUrl(page, ioctl, context), page, context),
      badges: rowBadges(history, badgesOf(history, "ioctl", ioctl.name), sure),
      description: ioctl.summary || gist(ioctl.description, ioctl),
    })),
    records: entries.records.map((record) => recordView(record, page, context)),
    enums: entries.enums.map((one) => enumView(one, page, context)),
    typedefs: entries.typedefs.map((one) => valueLine("typedef", one, one.type)),
    constants: entries.constants.map((one) => valueLine("constant", one, constantText(one))),
  };
}

function typeView(type: ApiRecord | Enum, page: string, context: HeaderContext): TypeView {
  const [kind, keyword] =
    "kind" in type ? (["record", type.kind] as const) : (["enum", "enum"] as const);
  const users = context.usedBy[keyOf(kind, type.name)] ?? [];
  return {
    keyword: type.untagged ? `typedef ${keyword}` : keyword,
    name: type.name,
    description: gist(type.description, type),
    documented: documentUrl(page, type, context),
    badges: badgesOf(context.history, kind, type.name),
    usedBy: users.map((user) => [user.name, entryUrl(page, user)]),
  };
}

function enumView(one: Enum, page: string, context: HeaderContext): HeaderView["enums"][number] {
  const { history } = context;
  const view = typeView(one, page, context);
  const members = one.members.map(
    ({ name, value, description }): ValueLine => [
      [name, ""],
      valueText(value),
      gist(description, one),
      rowBadges(history, badgesOf(history, "enum", one.name, name), view.badges),
    ],
  );
  return { ...view, members };
}

function recordView(record: ApiRecord, page: string, context: HeaderContext): RecordView {
  const { history } = context;
  const view = typeView(record, page, context);
  const memberBadges = ({ path }: Member): readonly Badge[] =>
    path === ""
      ? []
      : rowBadges(history, badgesOf(history, "record", record.name, path), view.badges);
  const members = membersOf(record).map((member): MemberLine => {
    const { field } = member;
    return [
      offsetText(field),
      field.bitWidth === undefined ? `${field.size ?? "?"}` : `:${field.bitWidth}`,
      [field.type, typeUrl(page, field.storage, context)],
      declarationOf(member).slice(field.type.length),
      gist(field.description, record),
      memberBadges(member),
    ];
  });
  const { size, align } = record;
  const table = tableOf(history, record.name);
  return { ...view, size, align, picture: pictureOf(record), members, history: table };
}

function constantText({ value, text, expression }: Constant): string {
  if (text !== undefined) return JSON.stringify(text);
  return value === null ? (expression ?? "") : valueText(value);
}

function valueText(value: IntegerValue | null): string {
  if (value === null) return "";
  return typeof value === "number" && value < 256 ? `${value}` : formatValue(value);
}

/** Where a page has the whole description, its first sentence will do. */
function gist(description: string, { documented }: Entry): string {
  const end = documented ? description.search(/(?<=[\w)]{2}\.) [A-Z]|\n\n/) : -1;
  return end < 0 ? description : description.slice(0, end);
}
