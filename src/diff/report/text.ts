import picocolors from "picocolors";
import { formatPlace } from "../../tree/place.js";
import { printableLine } from "../../tree/printable.js";
import type { Change, Detail, Diff, MemberRow } from "../diff.js";
import { memberLines } from "./members.js";
import {
  archesNote,
  captionsOf,
  remarksOf,
  type Section,
  sectionsOf,
  tallyOf,
  titleOf,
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

/** The report for a terminal: worst first, grouped by header. */
export function diffAsText(diff: Diff, { color }: { color: boolean }): string {
  const colors = picocolors.createColors(color);
  const sections = sectionsOf(diff);
  const lines = [
    colors.bold(printableLine(titleOf(diff))),
    ...diff.notes.map(printableLine),
    ...sections.flatMap(({ title, count, byHeader }) => [
      "",
      colors.bold(`${paintVerdict(title, colors)} (${count})`),
      ...[...byHeader].flatMap(([header, changes]) => [
        "",
        `  ${colors.bold(printableLine(header))}`,
        ...indented(
          changes.flatMap((change) => changeLines(change, diff, colors)),
          4,
        ),
      ]),
    ]),
    "",
    `${tallyOf(sections)}.`,
  ];
  return `${lines.join("\n")}\n`;
}

function changeLines(change: Change, diff: Diff, colors: Colors): string[] {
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
