// A record's members on one architecture, with those of the records that they hold.
import { declarationOf, type Member, membersOf } from "../../../diff/layout/members.js";
import { offsetText } from "../../../diff/report/members.js";
import type { ApiRecord } from "../../../model/model.js";
import { headerPage } from "../../layout/places.js";
import type { Layout, MemberCells, MemberLine } from "../views.js";
import type { EntryOnArch, HeaderOnArch } from "./arches.js";
import { typeUrl } from "./context.js";
import { pictureOf } from "./picture.js";

/**
 * Records that hold each other several times over have exponentially many members. So a record
 * opens a level at a time, and no deeper than gives this many rows. The rest is a link away.
 */
const mostInnerRows = 400;

type Remarks = Pick<MemberLine, "description" | "badges">;

export function layoutOf(
  version: EntryOnArch<ApiRecord>,
  remarksOf: (member: Member) => Remarks,
): Layout {
  const { entry: record, context } = version;
  const page = headerPage(context.header);
  const cellsOf = (member: Member): MemberCells => {
    const { field, offset } = member;
    return {
      offset: offsetText({ ...field, offset }),
      size: field.bitWidth === undefined ? `${field.size ?? "?"}` : `:${field.bitWidth}`,
      type: [field.type, typeUrl(page, field.storage, context)],
      declarator: declarationOf(member).slice(field.type.length),
    };
  };
  const own = membersOf(record);
  const opened = open(own, version);
  const inside = (member: Member): MemberCells[] =>
    opened.get(member)?.flatMap((inner) => [cellsOf(inner), ...inside(inner)]) ?? [];
  return {
    size: record.size,
    align: record.align,
    picture: pictureOf(record),
    members: own.map((one) => ({ ...cellsOf(one), ...remarksOf(one), inner: inside(one) })),
  };
}

/** For each member that is opened, the members of the record that it holds. */
function open(own: readonly Member[], target: HeaderOnArch): Map<Member, Member[]> {
  const opened = new Map<Member, Member[]>();
  let rows = 0;
  for (let level = own; level.length > 0; ) {
    const inner = level.map((member) => [member, membersInside(member, target)] as const);
    const isFirst = level === own;
    level = inner.flatMap(([, members]) => members);
    rows += level.length;
    if (rows > mostInnerRows && !isFirst) break;
    for (const [member, members] of inner) opened.set(member, members);
  }
  return opened;
}

/** Of an array, those of its first element. */
function membersInside(
  { field, path, offset }: Member,
  { entries, context }: HeaderOnArch,
): Member[] {
  const { storage, dimensions } = field;
  if (storage?.kind !== "record") return [];
  const among = storage.header === context.header ? entries.records : context.held;
  const record = among.find(
    ({ name, header }) => name === storage.name && header === storage.header,
  );
  const prefix = path && `${path}${"[0]".repeat(dimensions.length)}.`;
  return (record ? membersOf(record) : []).map((inner) => ({
    ...inner,
    path: inner.path && prefix + inner.path,
    offset: offset === null || inner.offset === null ? null : offset + inner.offset,
  }));
}
