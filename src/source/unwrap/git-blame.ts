import { fewestLines, isBlank, span, type Wrapping } from "./wrapping.js";

const annotation = /^\^?[0-9a-f]{7,64} .{0,200}?\s?(?<!\d)(\d+)\)(?: |$)/;

/** The output of `git blame`: `1a2b3c4d (Author 2020-01-01 10:00:00 +0000 12) text`. */
export const gitBlame: Wrapping = (lines) => {
  const { inside, around } = span(lines, (line) => annotation.test(line));
  const rows = inside.filter((line) => !isBlank(line));
  if (rows.length < fewestLines || !rows.every((row) => annotation.test(row))) return undefined;
  return {
    lines: rows.map((row) => row.replace(annotation, "")),
    around,
    removed: "the blame columns",
    numbers: rows.map((row) => Number(annotation.exec(row)?.[1])),
  };
};
