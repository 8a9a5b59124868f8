import { counted } from "../../text/counted.js";
import { printableLine } from "../../text/printable.js";
import type { Detail, Diff } from "../diff.js";
import type { Reported } from "../findings.js";
import { memberLines } from "./members.js";
import {
  archesNote,
  captionsOf,
  describeTotals,
  headerCaption,
  remarksOf,
  rulesApplied,
  type Section,
  sectionsOf,
  tallyOf,
  titleOf,
  totalsByHeader,
  totalsOf,
  unreadLines,
} from "./sections.js";

/** Forges refuse a comment of more than 65,536 characters. */
const longestReport = 65_000;

/** How much of each part a report shows. */
interface Allowance {
  /** Findings, or in a summary headers, counted from the worst. */
  readonly findings: number;
  /** The items of any other list: details, members, notes, files that were not compared. */
  readonly items: number;
  /** The characters of any one text that comes from a source. */
  readonly characters: number;
}

const whole: Allowance = { findings: Infinity, items: Infinity, characters: Infinity };

/** With these, one finding cannot crowd out the rest, and a report without any always fits. */
const abridged = { items: 12, characters: 300 };

/** The report for a review. What needs no attention is folded away, and is the first to be cut. */
export function diffAsMarkdown(diff: Diff, { summary = false } = {}): string {
  const writer = summary ? summaryWriter(diff) : sectionsWriter(diff);
  const report = (allowance: Allowance): string =>
    `${[...openingBlocks(diff, allowance), ...writer(allowance)].join("\n\n")}\n`;
  const full = report(whole);
  if (full.length <= longestReport) return full;

  let fitting = 0;
  let tooMany = diff.changes.length + 1;
  while (tooMany - fitting > 1) {
    const findings = (fitting + tooMany) >>> 1;
    if (report({ ...abridged, findings }).length <= longestReport) fitting = findings;
    else tooMany = findings;
  }
  return report({ ...abridged, findings: fitting });
}

type Writer = (allowance: Allowance) => string[];

function openingBlocks(diff: Diff, allowance: Allowance): string[] {
  const unread = unreadLines(diff);
  const notes = diff.notes.map((note) => `Note: ${note}`);
  return [
    `# Userspace API: ${prose(titleOf(diff), allowance)}`,
    `**${prose(tallyOf(diff), allowance)}.**`,
    ...(unread.length > 0 ? [bullets(unread, allowance).join("\n")] : []),
    ...first(notes, allowance).map((note) => prose(note, allowance)),
  ];
}

function summaryWriter(diff: Diff): Writer {
  const rows = totalsByHeader(diff);
  return (allowance) => {
    const lines = rows.slice(0, allowance.findings).map(({ totals, ...group }) => {
      return `- ${prose(headerCaption(group), allowance)}: ${describeTotals(totals)}`;
    });
    const left = rows.length - lines.length;
    return [
      ...(left > 0 ? [leftOut(counted(left, "header"))] : []),
      ...(lines.length > 0 ? [lines.join("\n")] : []),
    ];
  };
}

function sectionsWriter(diff: Diff): Writer {
  const sections = sectionsOf(diff);
  const findings = sections.flatMap(({ byHeader }) => [...byHeader.values()].flat());
  return (allowance) => {
    const shown = new Set(findings.slice(0, allowance.findings));
    const left = describeTotals(totalsOf(findings.slice(shown.size)));
    const stale = (diff.stale ?? []).map(
      ({ name, reason }) => `${code(clipped(name, allowance))}: ${prose(reason, allowance)}`,
    );
    const staleList = first(stale, allowance)
      .map((line) => `- ${line}`)
      .join("\n");
    return [
      ...(left === "" ? [] : [leftOut(left)]),
      ...sections.flatMap((section) => sectionBlocks(section, shown, diff, allowance)),
      ...(stale.length > 0 ? ["## Accepted, but no longer found", staleList] : []),
      ...(shown.size > 0 ? folded("The rules that applied", [legend([...shown])]) : []),
    ];
  };
}

function leftOut(what: string): string {
  return `Left out, to fit a review comment: ${what}. \`--format text\` has every finding.`;
}

function sectionBlocks(
  { title, count, byHeader }: Section,
  shown: ReadonlySet<Reported>,
  diff: Diff,
  allowance: Allowance,
): string[] {
  const blocks = [...byHeader].flatMap(([header, changes]) => {
    const lines = changes
      .filter((change) => shown.has(change))
      .flatMap((change) => changeLines(change, diff, allowance));
    return lines.length > 0 ? [`### ${prose(header, allowance)}`, lines.join("\n")] : [];
  });
  if (blocks.length === 0) return [];
  const heading = `## ${title} (${count})`;
  const isRoutine = title === "compatible" || title === "docs" || title === "accepted";
  return isRoutine ? [heading, ...folded("Show", blocks)] : [heading, ...blocks];
}

function changeLines(change: Reported, diff: Diff, allowance: Allowance): string[] {
  const name = code(clipped(change.name, allowance));
  const heading = `- ${change.kind} ${name}${archesNote(change, diff)}`;
  const message = (detail: Detail): string =>
    `${prose(detail.message, allowance)}${archesNote(detail, diff)} *(${detail.rule})*`;
  const rows = memberLines(change.members ?? [], captionsOf(change, diff));
  const table = first(
    rows.map(({ text }) => clipped(text, allowance)),
    allowance,
  );
  const details = change.details.map((one) => `**${one.verdict}**: ${message(one)}`);
  const [only] = change.details;
  const explained =
    only && details.length === 1
      ? [`${heading}: ${message(only)}`]
      : [heading, ...first(details, allowance).map((line) => `  - ${line}`)];
  const below = [
    ...bullets(remarksOf(change), allowance),
    ...(rows.length > 0 ? fenced(table) : []),
  ];
  return [...explained, ...below.map((line) => `  ${line}`)];
}

function legend(changes: readonly Reported[]): string {
  return rulesApplied(changes)
    .map(({ name, explanation }) => `- *${name}*: ${explanation}`)
    .join("\n");
}

function bullets(texts: readonly string[], allowance: Allowance): string[] {
  return first(texts, allowance).map((text) => `- ${prose(text, allowance)}`);
}

/** As many lines as are allowed, and one that counts the rest. */
function first(lines: readonly string[], { items }: Allowance): readonly string[] {
  if (lines.length <= items + 1) return lines;
  return [...lines.slice(0, items), `and ${lines.length - items} more, left out`];
}

function clipped(text: string, { characters }: Allowance): string {
  const line = printableLine(text);
  return line.length > characters ? `${line.slice(0, characters)}…` : line;
}

function folded(summary: string, blocks: string[]): string[] {
  return [`<details><summary>${summary}</summary>`, ...blocks, "</details>"];
}

const plainWord = /^[("]?[\p{L}\p{N}]+(?:['-][\p{L}\p{N}]+|\.\p{N}+)*[)"…]*$/u;

/**
 * Text from a source, made inert. Backslashes would not stop a forge from linking addresses,
 * `@names` and `#numbers`, so any word that is not plainly a word becomes code.
 */
function prose(text: string, allowance: Allowance): string {
  return clipped(text, allowance).replace(/\S+/g, (token) => {
    const [word, stop] = /[,.;:]$/.test(token)
      ? [token.slice(0, -1), token.slice(-1)]
      : [token, ""];
    return (word === "" || plainWord.test(word) ? word : code(word)) + stop;
  });
}

function code(text: string): string {
  const ticks = ticksAround(text, 1);
  const padding = ticks.length > 1 ? " " : "";
  return ticks + padding + (printableLine(text) || " ") + padding + ticks;
}

function fenced(lines: readonly string[]): string[] {
  const fence = ticksAround(lines.join("\n"), 3);
  return [`${fence}diff`, ...lines, fence];
}

/** A run of backticks longer than any in `text`. */
function ticksAround(text: string, least: number): string {
  const runs: string[] = text.match(/`+/g) ?? [];
  return "`".repeat(runs.reduce((length, run) => Math.max(length, run.length + 1), least));
}
