import { fewestLines, isBlank, strayDamage, type Wrapping } from "./wrapping.js";

interface Row {
  readonly index: number;
  readonly number: number;
  /** How much of the line its number takes, padding included. */
  readonly width: number;
  readonly rest: string;
}

/** A number at the start of each line: `12text`, `0012 text`, `  12<tab>text`, `12: text`. */
export const lineNumbers: Wrapping = (lines) => {
  const rows = numberedRows(lines);
  const [first, last] = [rows[0], rows.at(-1)];
  if (!first || !last || rows.length < fewestLines) return undefined;
  const numbered = new Set(rows.map(({ index }) => index));
  const strays = lines.filter(
    (line, index) =>
      index > first.index && index < last.index && !numbered.has(index) && !isBlank(line),
  );
  if (strays.length > rows.length / 3) return undefined;
  return {
    lines: withoutSeparators(rows),
    around: lines.slice(0, first.index).concat(lines.slice(last.index + 1)),
    removed: "the line numbers",
    numbers: rows.map(({ number }) => number),
    damage: strayDamage(strays),
  };
};

/** The longest run of lines whose numbers rise. A page's header may hold numbers of its own. */
function numberedRows(lines: readonly string[]): Row[] {
  let longest: Row[] = [];
  let run: Row[] = [];
  for (const [index, line] of lines.entries()) {
    const previous = run.at(-1);
    const row = readRow(line, index, (previous?.number ?? 0) + 1);
    if (!row) continue;
    if (previous && row.number <= previous.number) run = [];
    run.push(row);
    if (run.length > longest.length) longest = run;
  }
  // A last number that leaps ahead is the page's footer, such as a year.
  const [beforeLast, last] = longest.slice(-2);
  const endsInFooter = beforeLast && last && last.number > beforeLast.number + 100;
  return endsInFooter ? longest.slice(0, -1) : longest;
}

/** Text that begins with a digit runs into its number, and only `expected` can part them. */
function readRow(line: string, index: number, expected: number): Row | undefined {
  const [, padding, digits] = /^( {0,8}0*)([1-9]\d*)/.exec(line) ?? [];
  if (padding === undefined || digits === undefined) return undefined;
  const number = expected > 1 && digits.startsWith(String(expected)) ? String(expected) : digits;
  const width = padding.length + number.length;
  return { index, number: Number(number), width, rest: line.slice(width) };
}

function withoutSeparators(rows: readonly Row[]): string[] {
  const filled = rows.filter(({ rest }) => !isBlank(rest));
  const mark = [/^ *[|│→]/, /^:/, /^\t/, /^\.(?= |$)/].find((pattern) =>
    filled.every(({ rest }) => pattern.test(rest)),
  );
  if (mark) return dedent(rows.map(({ rest }) => rest.replace(mark, "")));

  // If short numbers are padded on the right, the text starts in one column whatever the number.
  const widest = rows.reduce((most, { width }) => Math.max(most, width), 0);
  const isAligned = filled.every(({ width, rest }) => width + indentation(rest) > widest);
  return dedent(rows.map(({ width, rest }) => (isAligned ? " ".repeat(width) + rest : rest)));
}

function dedent(lines: readonly string[]): string[] {
  const common = lines.reduce(
    (least, line) => (isBlank(line) ? least : Math.min(least, indentation(line))),
    Number.POSITIVE_INFINITY,
  );
  return lines.map((line) => line.slice(common));
}

function indentation(line: string): number {
  return line.search(/[^ ]|$/);
}
