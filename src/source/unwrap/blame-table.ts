import { fewestLines, isBlank, span, strayDamage, type Wrapping } from "./wrapping.js";

const commitCell = /^[0-9a-f]{7,40}\b[^|]{0,60}\| */;
const numberedRow = /^(\d+) \| ?(.*)\| *$/;

/**
 * The blame table of gitweb. A commit's cell spans its lines, so in a copy the first of them
 * follows the commit, and the others end in an empty cell:
 *
 *     1a2b3c4d AB |
 *     1 | first |
 *     2 | second | |
 */
export const blameTable: Wrapping = (lines) => {
  const { inside, around } = span(lines, (line) => isCommitRow(line) || numberedRow.test(line));
  const texts: string[] = [];
  const numbers: number[] = [];
  const strays: string[] = [];
  let opensCommit = false;
  for (const line of inside.filter((row) => !isBlank(row))) {
    const rest = isCommitRow(line) ? line.replace(commitCell, "") : line;
    opensCommit ||= rest !== line;
    if (rest === "") continue;
    const [, number, cells] = numberedRow.exec(rest) ?? [];
    if (cells === undefined) {
      strays.push(line);
      continue;
    }
    numbers.push(Number(number));
    texts.push((opensCommit ? cells : cells.trimEnd().replace(/\|$/, "")).trimEnd());
    opensCommit = false;
  }
  if (texts.length < fewestLines || strays.length > texts.length / 10) return undefined;
  const removed = inside.some(isCommitRow) ? "the blame columns" : "the table's columns";
  return { lines: texts, around, removed, numbers, damage: strayDamage(strays) };
};

function isCommitRow(line: string): boolean {
  return commitCell.test(line);
}
