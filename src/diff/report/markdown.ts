import { printableLine } from "../../tree/printable.js";
import type { Change, Detail, Diff } from "../diff.js";
import { rules } from "../rules/index.js";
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

/** The report for a review. What needs no attention is folded away. */
export function diffAsMarkdown(diff: Diff): string {
  const sections = sectionsOf(diff);
  const stale = (diff.stale ?? []).map(({ name, reason }) => `- ${code(name)}: ${prose(reason)}`);
  const blocks = [
    `# Userspace API: ${prose(titleOf(diff))}`,
    `**${tallyOf(sections)}.**`,
    ...diff.notes.map((note) => `Note: ${prose(note)}`),
    ...sections.flatMap((section) => sectionBlocks(section, diff)),
    ...(stale.length > 0 ? ["## Accepted, but no longer found", stale.join("\n")] : []),
    ...(sections.length > 0 ? folded("The rules that applied", [legend(diff)]) : []),
  ];
  return `${blocks.join("\n\n")}\n`;
}

function sectionBlocks({ title, count, byHeader }: Section, diff: Diff): string[] {
  const blocks = [...byHeader].flatMap(([header, changes]) => [
    `### ${prose(header)}`,
    changes.flatMap((change) => changeLines(change, diff)).join("\n"),
  ]);
  const heading = `## ${title} (${count})`;
  const isRoutine = title === "compatible" || title === "docs" || title === "accepted";
  return isRoutine ? [heading, ...folded("Show", blocks)] : [heading, ...blocks];
}

function changeLines(change: Change, diff: Diff): string[] {
  const heading = `- ${change.kind} ${code(change.name)}${archesNote(change, diff)}`;
  const message = (detail: Detail): string =>
    `${prose(detail.message)}${archesNote(detail, diff)} *(${detail.rule})*`;
  const table = memberLines(change.members ?? [], captionsOf(change, diff)).map(({ text }) => text);
  const [only, ...more] = change.details;
  const explained =
    only && more.length === 0
      ? [`${heading}: ${message(only)}`]
      : [heading, ...change.details.map((one) => `  - **${one.verdict}**: ${message(one)}`)];
  return [
    ...explained,
    ...remarksOf(change).map((remark) => `  - ${prose(remark)}`),
    ...(table.length > 0 ? fenced(table).map((line) => `  ${line}`) : []),
  ];
}

function legend({ changes }: Diff): string {
  const applied = new Set(changes.flatMap(({ details }) => details.map(({ rule }) => rule)));
  return rules
    .filter(({ name }) => applied.has(name))
    .map(({ name, explanation }) => `- *${name}*: ${explanation}`)
    .join("\n");
}

function folded(summary: string, blocks: string[]): string[] {
  return [`<details><summary>${summary}</summary>`, ...blocks, "</details>"];
}

const plainWord = /^[("]?[\p{L}\p{N}]+(?:['-][\p{L}\p{N}]+|\.\p{N}+)*[)"…]*$/u;

/**
 * Text from a source, made inert. Backslashes would not stop a forge from linking addresses,
 * `@names` and `#numbers`, so any word that is not plainly a word becomes code.
 */
function prose(text: string): string {
  return printableLine(text).replace(/\S+/g, (token) => {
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

function fenced(lines: string[]): string[] {
  const fence = ticksAround(lines.join("\n"), 3);
  return [`${fence}diff`, ...lines, fence];
}

/** A run of backticks longer than any in `text`. */
function ticksAround(text: string, least: number): string {
  const runs: string[] = text.match(/`+/g) ?? [];
  return "`".repeat(runs.reduce((length, run) => Math.max(length, run.length + 1), least));
}
