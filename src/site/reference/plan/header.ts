import { declarationOf, type Member, membersOf } from "../../../diff/layout/members.js";
import { offsetText } from "../../../diff/report/members.js";
import { formatValue } from "../../../diff/values.js";
import type { ApiRecord, Constant, Entry, Enum, IntegerValue } from "../../../model/model.js";
import { headerPage, headerTitle } from "../../layout/places.js";
import type { Badge, HeaderView, MemberLine, RecordView, TypeView, ValueLine } from "../views.js";
import { badgesOf, type HeaderHistory, rowBadges, tableOf } from "./history.js";
import { ioctlView } from "./ioctl.js";
import { pictureOf } from "./picture.js";
import type { ReleaseIndex } from "./release.js";

/** All that one header defines, as its page shows it. */
export function headerView(
  header: string | null,
  own: ReleaseIndex,
  history: HeaderHistory,
): Omit<HeaderView, "release" | "navigation"> {
  const page = headerPage(header);
  const { badges } = history;
  const sure = badges.filter(([kind]) => kind !== "by");
  const valueLine = (kind: "constant" | "typedef", entry: Entry, value: string): ValueLine => [
    [entry.name, own.documentUrl(page, entry)],
    value,
    gist(entry.description, entry),
    // If earlier releases have only documents, every undocumented value has its header's badge.
    rowBadges(history, badgesOf(history, kind, entry.name), entry.documented ? sure : badges),
  ];
  const source = own.api.header(header);
  const includes = source?.includes.map((name) => [name, own.headerUrl(page, name)] as const) ?? [];
  return {
    title: headerTitle(header),
    badges: sure,
    origin: header === null ? null : { file: source?.file ?? "", arch: own.model.arch, includes },
    ioctls: own.entriesIn(header, "ioctl").map((ioctl) => ({
      ...ioctlView(ioctl, own.documentUrl(page, ioctl), page, own),
      badges: rowBadges(history, badgesOf(history, "ioctl", ioctl.name), sure),
      description: ioctl.summary || gist(ioctl.description, ioctl),
    })),
    records: own
      .entriesIn(header, "record")
      .map((record) => recordView(record, page, own, history)),
    enums: own.entriesIn(header, "enum").map((one) => enumView(one, page, own, history)),
    typedefs: own.entriesIn(header, "typedef").map((one) => valueLine("typedef", one, one.type)),
    constants: own
      .entriesIn(header, "constant")
      .map((constant) => valueLine("constant", constant, constantText(constant))),
  };
}

function typeView(
  type: ApiRecord | Enum,
  page: string,
  own: ReleaseIndex,
  history: HeaderHistory,
): TypeView {
  const keyword = "kind" in type ? type.kind : "enum";
  return {
    keyword: type.untagged ? `typedef ${keyword}` : keyword,
    name: type.name,
    description: gist(type.description, type),
    documented: own.documentUrl(page, type),
    badges: badgesOf(history, "kind" in type ? "record" : "enum", type.name),
    usedBy: type.usedBy.map((user) => [user.name, own.entryUrl(page, user)]),
  };
}

function enumView(
  one: Enum,
  page: string,
  own: ReleaseIndex,
  history: HeaderHistory,
): HeaderView["enums"][number] {
  const view = typeView(one, page, own, history);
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

const noneOpened: ReadonlySet<string> = new Set();

function recordView(
  record: ApiRecord,
  page: string,
  own: ReleaseIndex,
  history: HeaderHistory,
): RecordView {
  const view = typeView(record, page, own, history);
  const memberBadges = ({ path }: Member): readonly Badge[] =>
    path === ""
      ? []
      : rowBadges(history, badgesOf(history, "record", record.name, path), view.badges);
  const members = membersOf(record, own.api, noneOpened).map((member): MemberLine => {
    const { field } = member;
    return [
      offsetText(field),
      field.bitWidth === undefined ? `${field.size ?? "?"}` : `:${field.bitWidth}`,
      [field.type, own.typeUrl(page, field.storage)],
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
