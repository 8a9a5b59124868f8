import { InputError } from "../../diagnostics/input-error.js";
import { limits, pastLimit } from "../../diagnostics/limits.js";
import type { Place } from "../../diagnostics/place.js";

/** A line of input, without tabs or trailing spaces. Every line knows where it was written. */
export interface SourceLine {
  readonly text: string;
  /** How many spaces it starts with; 0 for a blank line. */
  readonly indent: number;
  readonly at: Place;
}

const SPACE = 32;
export const TAB_WIDTH = 8;

/** What a line counts towards the markup size, each time it is handed to a nested construct. */
export const LINE_COST = 4;

/** A tree takes many times the memory of its text, so a page past this limit is not read at all. */
export function checkMarkupSize(size: number, at: Place): void {
  if (size > limits.markupSize) throw new InputError(pastLimit("markupSize", "this page"), at);
}

/** `text` must hold no line break. */
export function sourceLine(text: string, at: Place, tabWidth = TAB_WIDTH): SourceLine {
  const clean = expandTabs(text.trimEnd(), tabWidth);
  return { text: clean, indent: skipSpaces(clean, 0), at };
}

/** The lines of `text`, numbered from `first` on. */
export function splitLines(text: string, first: Place, tabWidth = TAB_WIDTH): SourceLine[] {
  const { file, line } = first;
  // NUL is kept for marking escapes, and docutils reads the two others as spaces.
  const rows = text.replace(/[\0\v\f]/g, " ").split("\n");
  if (rows.at(-1) === "") rows.pop();
  checkMarkupSize(rows.length * LINE_COST, first);
  return rows.map((row, index) => sourceLine(row, { file, line: line + index }, tabWidth));
}

export function joinLines(lines: readonly SourceLine[]): string {
  let text = lines[0]?.text ?? "";
  for (let i = 1; i < lines.length; i++) text += `\n${lines[i]?.text}`;
  return text;
}

/** What is left of `line` from `column` on. */
export function fromColumn(line: SourceLine, column: number): SourceLine {
  if (column === 0 || line.text === "") return line;
  const text = line.text.slice(column);
  const indent = column <= line.indent ? line.indent - column : skipSpaces(text, 0);
  return { text, indent, at: line.at };
}

/** Takes away the indentation that all of `lines` share. */
export function dedent(lines: readonly SourceLine[]): SourceLine[] {
  let shared = Number.POSITIVE_INFINITY;
  for (const { text, indent } of lines) if (text !== "" && indent < shared) shared = indent;
  return lines.map((line) => fromColumn(line, shared));
}

export function trimBlankLines(lines: readonly SourceLine[]): readonly SourceLine[] {
  let start = 0;
  let end = lines.length;
  while (start < end && lines[start]?.text === "") start++;
  while (end > start && lines[end - 1]?.text === "") end--;
  return end - start === lines.length ? lines : lines.slice(start, end);
}

/** The index of the first character from `start` on that is not a space. */
export function skipSpaces(text: string, start: number): number {
  let index = start;
  while (index < text.length && text.charCodeAt(index) === SPACE) index++;
  return index;
}

export function expandTabs(line: string, width: number): string {
  let tab = line.indexOf("\t");
  if (tab < 0 || width <= 0) return line;
  let expanded = "";
  let start = 0;
  for (; tab >= 0; tab = line.indexOf("\t", start)) {
    expanded += line.slice(start, tab);
    expanded += " ".repeat(width - (expanded.length % width));
    start = tab + 1;
  }
  return expanded + line.slice(start);
}

/** Whether `marker` starts the line and a space or nothing follows it. */
export function startsWithMarker({ text }: SourceLine, marker: string): boolean {
  return text.startsWith(marker) && (text.length === marker.length || text[marker.length] === " ");
}

/** Whether the line has text that starts in the first column. */
export function isFlushText(line: SourceLine): boolean {
  return line.indent === 0 && line.text !== "";
}
