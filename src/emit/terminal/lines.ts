// Styled text on a grid of columns. It becomes a string, with escape sequences, only at the end.
import { eastAsianWidth } from "get-east-asian-width";
import picocolors from "picocolors";
import { printable } from "../../text/printable.js";

export type Style = "bold" | "dim" | "italic" | "strikethrough" | "cyan" | "red";

/** A piece of text in one style. */
export interface Run {
  readonly text: string;
  readonly styles: readonly Style[];
}

export type Line = readonly Run[];

/** Only `wrap` takes a run with a newline, and ends the line there. */
export function run(text: string, ...styles: Style[]): Run {
  return { text: printable(text), styles };
}

export function styled(runs: readonly Run[], style: Style): Run[] {
  return runs.map(({ text, styles }) => ({ text, styles: [...styles, style] }));
}

function columnsOf(text: string): number {
  if (!/[^ -~]/.test(text)) return text.length;
  let columns = 0;
  for (const character of text.replace(/[\p{Mn}\p{Cf}]/gu, "")) {
    columns += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return columns;
}

export function widthOf(line: Line): number {
  return line.reduce((sum, { text }) => sum + columnsOf(text), 0);
}

export function widest(lines: readonly Line[]): number {
  return lines.reduce((most, line) => Math.max(most, widthOf(line)), 0);
}

export function spaces(count: number): Run {
  return { text: " ".repeat(Math.max(count, 0)), styles: [] };
}

/** Puts `first` before the first line, and as many spaces before each of the others. */
export function hanging(first: Line, lines: readonly Line[]): Line[] {
  const [head = [], ...rest] = lines;
  return [[...first, ...head], ...indented(rest, widthOf(first))];
}

export function indented(lines: readonly Line[], columns: number): Line[] {
  return lines.map((line) => [spaces(columns), ...line]);
}

/** One group after another, with a blank line between those that have any lines. */
export function spaced(groups: readonly (readonly Line[])[]): Line[] {
  return groups
    .filter(({ length }) => length > 0)
    .flatMap((lines, n) => (n ? [[], ...lines] : lines));
}

/** The items of a list or rows of a table. They need blank lines only if one has any of its own. */
export function itemsApart(items: readonly Line[][]): Line[] {
  const lines = items.flat();
  return lines.some((line) => line.every(({ text }) => text.trim() === "")) ? spaced(items) : lines;
}

/** Where a line may break: at spaces, and after any character of a script that has none. */
const breaks =
  /( +|\n|(?<=[\u3001-\u30ff\u4e00-\u9fff\uff01-\uff1f])(?![\u3001\u3002\uff01-\uff1f]))/;

/** Fills lines of `width` columns. A longer word stays whole, so that a path can be copied. */
export function wrap(runs: readonly Run[], width: number): Line[] {
  const lines: Run[][] = [];
  let line: Run[] = [];
  let word: Run[] = [];
  let gap: Run[] = [];
  let used = 0;
  const endLine = (): void => {
    lines.push(line);
    line = [];
    used = 0;
  };
  const endWord = (): void => {
    if (word.length === 0) return;
    if (used > 0 && used + widthOf(gap) + widthOf(word) > width) endLine();
    const added = used > 0 ? [...gap, ...word] : word;
    line = line.concat(added);
    used += widthOf(added);
    word = [];
    gap = [];
  };
  for (const { text, styles } of runs) {
    for (const [n, piece] of text.split(breaks).entries()) {
      const isBreak = n % 2 === 1;
      if (isBreak) endWord();
      if (piece === "\n") endLine();
      else if (piece !== "" && isBreak) gap = [{ text: " ", styles }];
      else if (piece !== "") word.push({ text: piece, styles });
    }
  }
  endWord();
  if (line.length > 0) endLine();
  return lines;
}

const tabWidth = 8;

/** Text that keeps its own lines and spaces. */
export function verbatim(runs: readonly Run[]): Line[] {
  let line: Run[] = [];
  const lines = [line];
  for (const { text, styles } of runs) {
    for (const piece of text.split(/([\n\t])/)) {
      if (piece === "\n") {
        line = [];
        lines.push(line);
      } else if (piece === "\t") line.push(spaces(tabWidth - (widthOf(line) % tabWidth)));
      else if (piece !== "") line.push({ text: piece, styles });
    }
  }
  return lines;
}

/** A style never reaches past the end of a line, since a pager may start a screen at any line. */
export function paint(lines: readonly Line[], color: boolean): string {
  const colors = picocolors.createColors(color);
  const paintRun = ({ text, styles }: Run): string =>
    styles.reduce((painted, style) => colors[style](painted), text);
  return lines.map((line) => `${joined(line).map(paintRun).join("").trimEnd()}\n`).join("");
}

function joined(line: Line): Run[] {
  const runs: Run[] = [];
  for (const next of line) {
    const last = runs.at(-1);
    if (last?.styles.join() !== next.styles.join()) runs.push(next);
    else runs[runs.length - 1] = { ...last, text: last.text + next.text };
  }
  return runs;
}
