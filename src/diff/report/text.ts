import picocolors from "picocolors";
import { formatPlace } from "../../diagnostics/place.js";
import { printableLine } from "../../text/printable.js";
import type { Detail, Diff, MemberRow } from "../diff.js";
import type { Reported } from "../findings.js";
import { memberLines } from "./members.js";
import {
  archesNote,
  captionsOf,
  describeTotals,
  headerCaption,
  remarksOf,
  type Section,
  sectionsOf,
  tallyOf,
  titleOf,
  totalsByHeader,
  unreadLines,
} from "./sections.js";

export type Colors = ReturnType<typeof picocolors.createColors>;

const verdictColors = {
  "abi-break": "red",
  "source-break": "magenta",
  review: "yellow",
  compatible: "green",
  docs: "cyan",
  accepted: "gray",
} as const;

const markColors = { "+": "green", "-": "red", "!": "yellow", " ": "dim" } as const;

/** The report for a terminal: the totals, then the changes, worst first and grouped by header. */
export function diffAsText(diff: Diff, options: { color: boolean; summary?: boolean }): string {
  const colors = picocolors.createColors(options.color);
  const lines = [
    colors.bold(printableLine(titleOf(diff))),
    `${printableLine(tallyOf(diff))}.`,
    ...unreadLines(diff).map((line) => `  ${printableLine(line)}`),
    ...diff.notes.map(printableLine),
    ...(options.summary
      ? summaryLines(diff)
      : sectionsOf(diff).flatMap((section) => sectionLines(section, diff, colors))),
  ];
  return `${lines.join("\n")}\n`;
}

function summaryLines(diff: Diff): string[] {
  const rows = totalsByHeader(diff).map(({ totals, ...group }) => ({
    caption: printableLine(headerCaption(group)),
    counts: describeTotals(totals),
  }));
  const width = rows.reduce((widest, { caption }) => Math.max(widest, caption.length), 0);
  const lines = rows.map(({ caption, counts }) => `  ${caption.padEnd(width)}  ${counts}`);
  return lines.length > 0 ? ["", ...lines] : [];
}

function sectionLines({ title, count, byHeader }: Section, diff: Diff, colors: Colors): string[] {
  return [
    "",
    colors.bold(`${paintVerdict(title, colors)} (${count})`),
    ...[...byHeader].flatMap(([header, changes]) => [
      "",
      `  ${colors.bold(printableLine(header))}`,
      ...changes.flatMap((change) => indented(changeLines(change, diff, colors), 4)),
    ]),
  ];
}

function changeLines(change: Reported, diff: Diff, colors: Colors): string[] {
  const { kind, name, details, members, at } = change;
  const subject = kind === "header" ? "header" : `${kind} ${colors.bold(printableLine(name))}`;
  const heading = subject + archesNote(change, diff);
  const below = [
    ...(members ? memberTable(members, captionsOf(change, diff), colors) : []),
    ...remarksOf(change).map(printableLine),
  ];
  const [only] = details;
  if (only && details.length === 1 && !members) {
    return [`${heading}: ${messageOf(only, diff, colors)}`, ...indented(below, 2)];
  }
  const place = at ? `  ${colors.dim(printableLine(formatPlace(at)))}` : "";
  const explained = details.map((detail) => detailLine(detail, diff, colors));
  return [heading + place, ...indented([...explained, ...below], 2)];
}

export function detailLine(detail: Detail, diff: Pick<Diff, "arches">, colors: Colors): string {
  return `${paintVerdict(detail.verdict, colors)}: ${messageOf(detail, diff, colors)}`;
}

function messageOf(detail: Detail, diff: Pick<Diff, "arches">, colors: Colors): string {
  const rule = colors.dim(`[${detail.rule}]`);
  return `${printableLine(detail.message)}${archesNote(detail, diff)} ${rule}`;
}

export function memberTable(
  rows: MemberRow[],
  captions: [string, string],
  colors: Colors,
): string[] {
  return memberLines(rows, captions).map(({ mark, text }) => colors[markColors[mark]](text));
}

export function paintVerdict(verdict: Section["title"], colors: Colors): string {
  return colors[verdictColors[verdict]](verdict);
}

export function indented(lines: readonly string[], depth: number): string[] {
  return lines.map((line) => " ".repeat(depth) + line);
}
