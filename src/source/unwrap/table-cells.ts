import { fewestLines, isBlank, span, strayDamage, type Wrapping } from "./wrapping.js";

const isRow = (line: string): boolean => /^\|(?: .*)?\| *$/.test(line);
const isRule = (line: string): boolean => /^[|: -]+$/.test(line) && /-{3} ?\| ?:?-|^\|-/.test(line);
const numberCell = /^\| +(\d*) *(?=\|.*\|)/;

/** `| text |` for each line, perhaps after a column for its number: `| 12 | text |`. */
export const tableCells: Wrapping = (lines) => {
  const { inside, around } = span(lines, isRow);
  const filled = inside.filter((line) => !isBlank(line));
  const rows = filled.filter((line, index) => isRow(line) && !(index === 1 && isRule(line)));
  const strays = filled.filter((line) => !isRow(line) && !isRule(line));
  // The borders of a reStructuredText grid table count as strays, and rule this kind out.
  if (rows.length < fewestLines || strays.length > rows.length / 10) return undefined;
  if ([...strays, ...around].some((line) => /^\+[-=]/.test(line))) return undefined;

  const hasNumberColumn = rows.every((row) => numberCell.test(row));
  const numbers = rows.flatMap((row) => numberCell.exec(row)?.[1] || []).map(Number);
  const cells = rows.map((row) =>
    (hasNumberColumn ? row.replace(numberCell, "") : row).trimEnd().slice(2, -1).trimEnd(),
  );
  // A table of several columns is one that its author wrote.
  if (cells.filter((cell) => cell.includes(" | ")).length > cells.length * 0.8) return undefined;
  // A converter that escapes the pipes in a cell escapes all of them.
  const isEscaped = !cells.some((cell) => /(?<!\\)\|/.test(cell));
  return {
    lines: isEscaped ? cells.map((cell) => cell.replaceAll("\\|", "|")) : cells,
    around,
    removed: "the table cells around each line",
    numbers: hasNumberColumn ? numbers : [],
    damage: strayDamage(strays),
  };
};
