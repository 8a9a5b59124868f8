import { fewestLines, isBlank, type Wrapping } from "./wrapping.js";

/** Each number on a line of its own, above its text; an empty line leaves only its number. */
export const numbersBetween: Wrapping = (lines) => {
  const start = lines.findIndex((line) => line.trim() === "1");
  if (start < 0) return undefined;
  const texts: string[] = [];
  let end = start;
  for (; end < lines.length; end++) {
    const line = lines[end] ?? "";
    if (line.trim() === String(texts.length + 1)) texts.push("");
    else if (isBlank(line)) continue;
    else if (texts.at(-1) === "") texts[texts.length - 1] = line;
    else break;
  }
  if (texts.filter((text) => text !== "").length < fewestLines) return undefined;
  const after = lines.slice(end);
  const goesOn = after.filter((line) => /^\d+$/.test(line)).length >= fewestLines;
  return {
    lines: texts,
    around: lines.slice(0, start).concat(after),
    removed: "the line numbers",
    damage: goesOn ? `lines are missing near line ${texts.length}` : undefined,
  };
};
