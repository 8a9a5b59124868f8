import { declarationOf, type Member, membersOf } from "../../../diff/layout/members.js";
import { offsetText } from "../../../diff/report/members.js";
import { formatValue } from "../../../diff/values.js";
import type { ApiRecord, Constant, Entry, Enum, IntegerValue } from "../../../model/model.js";
import { headerPage, headerTitle } from "../../layout/places.js";
import type { Badge, HeaderView, MemberLine, RecordView, TypeView, ValueLine } from "../views.js";
import type { Chronicle } from "./chronicle.js";
import { memberHistory } from "./history.js";
import { ioctlView } from "./ioctl.js";
import { pictureOf } from "./picture.js";

/** All that one header defines, as its page shows it. */
export function headerView(
  header: string | null,
  chronicle: Chronicle,
): Omit<HeaderView, "release" | "navigation"> {
  const { own } = chronicle;
  const page = headerPage(header);
  const badges = chronicle.headerBadges(header);
  const sure = badges.filter(([kind]) => kind !== "by");
  const valueLine = (kind: "constant" | "typedef", entry: Entry, value: string): ValueLine => [
    [entry.name, own.documentUrl(page, entry)],
    value,
    gist(entry.description, entry),
    // Where earlier releases have only documents, all that they leave out would get one badge.
    chronicle.news(chronicle.badges(kind, entry), entry.documented ? sure : badges),
  ];
  const source = own.api.header(header);
  const includes = source?.includes.map((name) => [name, own.headerUrl(page, name)] as const) ?? [];
  return {
    title: headerTitle(header),
    badges: sure,
    origin: header === null ? null : { file: source?.file ?? "", arch: own.model.arch, includes },
    ioctls: own.entriesIn(header, "ioctl").map((ioctl) => ({
      ...ioctlView(ioctl, own.documentUrl(page, ioctl), page, own),
      badges: chronicle.news(chronicle.badges("ioctl", ioctl), sure),
      description: ioctl.summary || gist(ioctl.description, ioctl),
    })),
    records: own.entriesIn(header, "record").map((record) => recordView(record, page, chronicle)),
    enums: own.entriesIn(header, "enum").map((one) => enumView(one, page, chronicle)),
    typedefs: own.entriesIn(header, "typedef").map((one) => valueLine("typedef", one, one.type)),
    constants: own
      .entriesIn(header, "constant")
      .map((constant) => valueLine("constant", constant, constantText(constant))),
  };
}

function typeView(type: ApiRecord | Enum, page: string, chronicle: Chronicle): TypeView {
  const { own } = chronicle;
  const keyword = "kind" in type ? type.kind : "enum";
  return {
    keyword: type.untagged ? `typedef ${keyword}` : keyword,
    name: type.name,
    description: gist(type.description, type),
    documented: own.documentUrl(page, type),
    badges: chronicle.badges("kind" in type ? "record" : "enum", type),
    usedBy: type.usedBy.map((user) => [user.name, own.entryUrl(page, user)]),
  };
}

function enumView(one: Enum, page: string, chronicle: Chronicle): HeaderView["enums"][number] {
  const view = typeView(one, page, chronicle);
  const members = one.members.map(
    ({ name, value, description }): ValueLine => [
      [name, ""],
      valueText(value),
      gist(description, one),
      chronicle.news(chronicle.badges("enum", one, name), view.badges),
    ],
  );
  return { ...view, members };
}

const noneOpened: ReadonlySet<string> = new Set();

function recordView(record: ApiRecord, page: string, chronicle: Chronicle): RecordView {
  const { own } = chronicle;
  const view = typeView(record, page, chronicle);
  const badgesOf = ({ path }: Member): readonly Badge[] =>
    path === "" ? [] : chronicle.news(chronicle.badges("record", record, path), view.badges);
  const members = membersOf(record, own.api, noneOpened).map((member): MemberLine => {
    const { field } = member;
    return [
      offsetText(field),
      field.bitWidth === undefined ? `${field.size ?? "?"}` : `:${field.bitWidth}`,
      [field.type, own.typeUrl(page, field.storage)],
      declarationOf(member).slice(field.type.length),
      gist(field.description, record),
      badgesOf(member),
    ];
  });
  const { size, align } = record;
  const history = memberHistory(record, chronicle);
  return { ...view, size, align, picture: pictureOf(record), members, history };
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
