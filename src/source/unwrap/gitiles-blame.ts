import { fewestLines, isBlank, span, strayDamage, type Wrapping } from "./wrapping.js";

const commitCells = /^[^|]{1,80}\| [0-9a-f]{7,40} \| \d{4}-[^|]{0,40}\|[^|]{0,20}\[blame\] /;
const numberedCells = /^\|[| ]{0,20} (\d+) \| ?(.*)\| *$/;

/**
 * The blame table of Gitiles, where only the first line of each commit has cells for it:
 *
 *     Ann | 1a2b3c4 | 2010-03-15 20:26:04 -0300 | [diff] [blame] | 1 | first |
 *     | 2 | second |
 */
export const gitilesBlame: Wrapping = (lines) => {
  if (!lines.some((line) => commitCells.test(line))) return undefined;
  const cellsOf = (line: string) => numberedCells.exec(line.replace(commitCells, ""));
  const { inside, around } = span(lines, (line) => cellsOf(line) !== null);
  const rows = inside.map(cellsOf).filter((cells) => cells !== null);
  if (rows.length < fewestLines) return undefined;
  return {
    lines: rows.map(([, , text = ""]) => text.trimEnd()),
    around,
    removed: "the blame columns",
    numbers: rows.map(([, number]) => Number(number)),
    damage: strayDamage(inside.filter((line) => !isBlank(line) && !cellsOf(line))),
  };
};
