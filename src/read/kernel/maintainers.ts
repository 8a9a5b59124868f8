// `maintainers-include`: the MAINTAINERS file as a page. The file opens with reStructuredText,
// in which an indented legend explains the field letters. Then come the entries, each a title
// and lines of the form `M:<tab>value`.

import type { Report } from "../../diagnostics/diagnostic.js";
import { collapseWhitespace } from "../../text/whitespace.js";
import { directive } from "../rst/directive.js";
import { readCounted } from "../rst/inclusions.js";
import { type SourceLine, sourceLine, splitLines } from "../rst/lines.js";
import { underline } from "./blocks.js";

const FILE = "MAINTAINERS";
const FIELD = /^([A-Z]): +(\S.*)/;
/** A legend line emphasizes the name of its field: `M: *Mail* patches to`. */
const LEGEND_LINE = /^ +([A-Z]):[^*]*\*([^*]+)\*/;
/** Only a path without wildcards names a page. */
const DOCUMENT = /(?<!\S)Documentation\/([\w/.+-]+)\.rst(?![\w/*-])/g;

/** Their values are file patterns and regular expressions. */
const LITERAL_FIELDS = "FXNK";
/** Their values are addresses, which commas set apart. */
const ADDRESS_FIELDS = "MRL";

export const maintainersInclude = directive({
  run({ at }, parser) {
    const lines = splitLines(readCounted(FILE, parser), { file: FILE, line: 1 });
    const firstField = lines.findIndex((line) => FIELD.test(line.text));
    const entriesStart = firstField < 0 ? lines.length : Math.max(firstField - 1, 0);
    const preamble = lines.slice(0, entriesStart);
    const entries = entryLines(
      lines.slice(entriesStart),
      fieldNames(preamble),
      parser.context.report,
    );
    const label = [sourceLine(".. _maintainers:", at), sourceLine("", at)];
    parser.splice([...label, ...preambleLines(preamble), ...entries], FILE);
    return [];
  },
});

function fieldNames(preamble: readonly SourceLine[]): Map<string, string> {
  const names = new Map<string, string>();
  for (const line of preamble) {
    const [, letter, name] = LEGEND_LINE.exec(line.text) ?? [];
    if (letter && name && !names.has(letter)) names.set(letter, name);
  }
  return names;
}

/** The legend keeps its lines, as a line block. It runs up to the next title. */
function preambleLines(preamble: readonly SourceLine[]): SourceLine[] {
  let inLegend = false;
  return preamble.flatMap(({ text, indent, at }, index) => {
    const wasInLegend = inLegend;
    if (indent === 0 && text !== "") inLegend = false;
    const opensLegend = /^Descriptions/.test(preamble[index - 2]?.text ?? "");
    if (opensLegend) inLegend = true;
    const markup = linkDocuments(text);
    if (inLegend) return sourceLine(`| ${markup.replaceAll("\\", "\\\\")}`, at);
    return wasInLegend ? [sourceLine("", at), sourceLine(markup, at)] : sourceLine(markup, at);
  });
}

function entryLines(
  lines: readonly SourceLine[],
  names: ReadonlyMap<string, string>,
  report: Report,
): SourceLine[] {
  const fieldOf = (index: number): string[] => FIELD.exec(lines[index]?.text ?? "") ?? [];
  return lines.flatMap(({ text, at }, index) => {
    const [, letter, value] = fieldOf(index);
    let markup: string[];
    if (letter && value) {
      const start = fieldOf(index - 1)[1] === letter ? "" : `:${names.get(letter) ?? letter}:`;
      const comma = fieldOf(index + 1)[1] === letter && ADDRESS_FIELDS.includes(letter) ? "," : "";
      markup = [...(start ? [start] : []), `  ${fieldValue(letter, value)}${comma}`];
    } else if (text === "") {
      markup = [""];
    } else if (!lines[index - 1]?.text) {
      const title = collapseWhitespace(text);
      markup = [title, underline(title, "~"), ""];
    } else {
      report("bad-maintainers-entry", at, `expected a field such as "F:", or a blank line`);
      markup = ["", text.trim(), ""];
    }
    return markup.map((line) => sourceLine(line, at));
  });
}

function fieldValue(letter: string, value: string): string {
  const linked = linkDocuments(value);
  return linked === value && LITERAL_FIELDS.includes(letter) ? `\`\`${value}\`\`` : linked;
}

function linkDocuments(words: string): string {
  return words.replace(DOCUMENT, ":doc:`$1 </$1>`");
}
