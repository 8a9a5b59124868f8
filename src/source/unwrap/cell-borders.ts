import { fewestLines, isBlank, span, type Wrapping } from "./wrapping.js";

const isBorder = (line: string): boolean => line.trimEnd() === "|";

/** Table rows whose borders fell on lines of their own: two `|` lines after each line of text. */
export const cellBorders: Wrapping = (lines) => {
  const first = lines.findIndex(isBorder);
  const { inside, around } = span(lines, isBorder);
  const texts: string[] = [];
  let borders = 0;
  for (const line of inside.filter((row) => !isBlank(row))) {
    if (isBorder(line)) {
      borders++;
      continue;
    }
    if (borders === 0) return undefined;
    // Every further pair of borders enclosed an empty line.
    for (; borders > 3; borders -= 2) texts.push("");
    texts.push(line);
    borders = 0;
  }
  if (texts.length < fewestLines) return undefined;
  // Where a single border would open the first row, a pair means that a row has just ended.
  const opening = isBorder(lines[first + 1] ?? "") && first > 0 ? around.splice(first - 1, 1) : [];
  return { lines: opening.concat(texts), around, removed: "the borders of table cells" };
};
