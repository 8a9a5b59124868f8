import { fewestLines, isBlank, type Wrapping } from "./wrapping.js";

/** All the numbers first, and then all the text, as cgit's two columns are copied. */
export const numberGutter: Wrapping = (lines) => {
  const start = lines.findIndex(
    (line, index) => line.trim() === "1" && lines[index + 1]?.trim() === "2",
  );
  if (start < 0) return undefined;
  let count = 0;
  while (lines[start + count]?.trim() === String(count + 1)) count++;
  if (count < fewestLines) return undefined;
  const rest = lines.slice(start + count);
  const source = rest.slice(rest.findIndex((line) => !isBlank(line)));
  return {
    lines: source.slice(0, count),
    around: lines.slice(0, start).concat(source.slice(count)),
    removed: "the column of line numbers",
  };
};
