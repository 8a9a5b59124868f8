// Recovers source that was copied out of a web view. Only a file given alone comes here: in a
// tree, a file is what its author wrote.

import type { Report } from "../../diagnostics/diagnostic.js";
import { InputError } from "../../diagnostics/input-error.js";
import { counted } from "../../text/counted.js";
import { formatByContent, formatByName } from "../format.js";
import { blameTable } from "./blame-table.js";
import { cellBorders } from "./cell-borders.js";
import { codeFence } from "./code-fence.js";
import { gitBlame } from "./git-blame.js";
import { gitilesBlame } from "./gitiles-blame.js";
import { lineNumbers } from "./line-numbers.js";
import { numberGutter } from "./number-gutter.js";
import { numbersBetween } from "./numbers-between.js";
import { oneLine } from "./one-line.js";
import { pageHeader } from "./page-header.js";
import { tableCells } from "./table-cells.js";
import { isBlank, type Unwrapped, type Wrapping } from "./wrapping.js";

/** Each is tried once, on what those before it left: the outermost and most exact come first. */
const wrappings: readonly Wrapping[] = [
  codeFence,
  gitilesBlame,
  tableCells,
  cellBorders,
  blameTable,
  gitBlame,
  numberGutter,
  numbersBetween,
  lineNumbers,
  oneLine,
  pageHeader,
];

/** Gives back `text` itself if it is not wrapped, and refuses a copy that has lost something. */
export function unwrap(text: string, file: string, report: Report): string {
  const at = { file, line: 0 };
  const original = text.split("\n");
  let lines: readonly string[] = original;
  for (const wrapping of wrappings) {
    const found = wrapping(lines);
    if (!found || !isCredible(found, file)) continue;
    const damage = found.damage ?? numberingDamage(found.numbers ?? []);
    if (damage) {
      throw new InputError(
        `this copy of a web view cannot be read: ${damage}. Save the raw file instead`,
        at,
      );
    }
    const around = found.around.filter((line) => !isBlank(line)).length;
    const page = around === 0 ? "" : ` (${counted(around, "line")} of the page)`;
    report("unwrapped", at, `removed ${found.removed}${page}`);
    const [first = 1] = found.numbers ?? [];
    if (first > 1) report("excerpt-only", at, `this copy begins at line ${first} of the file`);
    lines = found.lines;
  }
  return lines === original ? text : `${lines.join("\n").trimEnd()}\n`;
}

/**
 * A document may itself hold a numbered listing or a table. It is a view of source only if what
 * is inside is source, and what is around it is either not source or very little.
 */
function isCredible({ lines, around }: Unwrapped, file: string): boolean {
  const inside = formatByContent(lines.join("\n"));
  if (inside === undefined) return false;
  const named = formatByName(file);
  const size = (part: readonly string[]): number => part.join("").length;
  if (formatByContent(around.join("\n")) === undefined) {
    return named === undefined || named === inside || size(around) < size(lines);
  }
  return (named ?? inside) === inside && size(around) < size(lines) / 5;
}

function numberingDamage(numbers: readonly number[]): string | undefined {
  const gap = numbers.findIndex((number, index) => number !== (numbers[0] ?? 0) + index);
  if (gap < 0) return undefined;
  return `lines are missing, for line ${numbers[gap - 1]} is followed by line ${numbers[gap]}`;
}
