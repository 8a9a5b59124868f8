import type { Element } from "hast";
import { element, type Html, htmlText, textIn } from "../../../emit/html/hast.js";
import { counted } from "../../../text/counted.js";
import type { ByArch, Layout, MemberCells, MemberLine, RecordView, Use } from "../views.js";
import { isUniform, onArches, oneAtATime, sideBySide } from "./arches.js";
import { historyTable } from "./history.js";
import { badges, link, prose, tableOfGroups, titles } from "./parts.js";
import { amount, picture } from "./picture.js";

/** A record's size, its picture beside its members, and its history. `label` is its release's. */
export function recordBody(record: RecordView, arches: readonly string[], label: string): Html[] {
  const { layouts, history } = record;
  const isUnion = record.keyword.endsWith("union");
  const where = (own: readonly string[]): string =>
    own.length === arches.length ? onArches(own) : `on ${own.join(", ")}`;
  const differs = differingCells(layouts);
  const drawLayout = (layout: Layout, own: readonly string[]): Html[] => {
    const { size, members, picture: lanes } = layout;
    const figure = [
      ...(size !== null && lanes.length > 0 ? [picture(lanes, size, isUnion)] : []),
      element("figcaption", {}, legend(layout, isUnion, where(own), record.isFromTable)),
    ];
    const table = members.length > 0 ? [memberTable(members, differs)] : [];
    return [element("div", { className: ["layout"] }, [element("figure", {}, figure), ...table])];
  };
  const sizes = sideBySide(layouts, arches, ({ size, align }) => [htmlText(extentOf(size, align))]);
  return [
    ...(isUniform(layouts, arches) ? [] : [element("p", { className: ["layouts"] }, sizes)]),
    ...oneAtATime(layouts, drawLayout),
    ...oneAtATime(history, (table, own) => historyTable(table, where(own), label)),
  ];
}

function extentOf(size: number | null, align: number | null): string {
  if (size === null) return "size unknown";
  return `${counted(size, "byte")}${align === null ? "" : `, aligned to ${align}`}`;
}

function legend(layout: Layout, isUnion: boolean, where: string, isFromTable: boolean): Html[] {
  const {
    size,
    align,
    picture: [lane = []],
  } = layout;
  if (size === null) return [htmlText("Layout unknown: the size of a member is not known.")];
  const key = (use: Use): Html[] => {
    const bits = lane.reduce((sum, block) => sum + (block[0] === use ? block[2] : 0), 0);
    if (bits === 0 || isUnion) return [];
    return [htmlText(" "), textIn("span", `${amount(bits)} ${use}`, use)];
  };
  const caveat = "By its table alone. Its header may pack it, or have other members.";
  return [
    htmlText(`${extentOf(size, align)}, ${where}`),
    ...key("reserved"),
    ...key("padding"),
    ...(isFromTable ? [textIn("div", caveat, "from-table")] : []),
  ];
}

/** Whether a member's offset or size is not the same in all layouts. */
type Differs = (member: MemberCells, cell: "offset" | "size") => boolean;

function differingCells(layouts: ByArch<Layout>): Differs {
  if (layouts.length < 2) return () => false;
  const byDeclarator = layouts.map(([, { members }]) => {
    const all = members.flatMap((member) => [member, ...member.inner]);
    return new Map(all.map((member) => [member.declarator, member]));
  });
  // Members without a name cannot be told apart.
  return (member, cell) =>
    member.declarator.trim() !== "" &&
    byDeclarator.some((other) => other.get(member.declarator)?.[cell] !== member[cell]);
}

/**
 * A member that holds a record has a `tbody` to itself, with the members of that. The stylesheet
 * shows those while the `details` in its row is open.
 */
function memberTable(members: readonly MemberLine[], differs: Differs): Element {
  const isDescribed = members.some(({ description }) => description.length > 0);
  const row = (member: MemberCells, after: Html[], description: Html[]): Element => {
    const { type, declarator } = member;
    const figures = (["offset", "size"] as const).map((cell) =>
      element("td", {}, [
        differs(member, cell) ? textIn("mark", member[cell]) : htmlText(member[cell]),
      ]),
    );
    const words =
      type[1] === "" ? [htmlText(type[0] + declarator)] : [link(type), htmlText(declarator)];
    const described = isDescribed ? [element("td", {}, description)] : [];
    return element("tr", {}, [...figures, element("td", {}, [...words, ...after]), ...described]);
  };
  const groups: Element[][] = [];
  for (const [n, member] of members.entries()) {
    const { inner } = member;
    const after = badges(member.badges);
    if (inner.length > 0) {
      after.push(
        element("details", {}, [textIn("summary", ` ${counted(inner.length, "member")}`)]),
      );
    }
    if (inner.length > 0 || members[n - 1]?.inner.length !== 0) groups.push([]);
    groups
      .at(-1)
      ?.push(
        row(member, after, prose(member.description)),
        ...inner.map((one) => row(one, [], [])),
      );
  }
  const heads = titles("Offset", "Size", "Member", ...(isDescribed ? ["Description"] : []));
  return tableOfGroups(isDescribed ? "members described" : "members", heads, groups);
}
