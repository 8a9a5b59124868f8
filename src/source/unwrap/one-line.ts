import { fewestLines, type Wrapping } from "./wrapping.js";

/** No source line is as long, so more text than this after the last number is lost lines. */
const longestLine = 400;

/** Numbered lines that were run together: `1first 2 second 3 4fourth`. */
export const oneLine: Wrapping = (lines) => {
  const joined = lines.reduce(
    (longest, line) => (line.length > longest.length ? line : longest),
    "",
  );
  const opening = /(?:^| )(0*1)(?!\d)/.exec(joined);
  if (!opening) return undefined;
  const digits = opening[1]?.length ?? 1;
  const mark = (number: number): string => ` ${String(number).padStart(digits, "0")}`;

  const texts: string[] = [];
  let start = opening.index + opening[0].length;
  for (let end = find(joined, mark(2), start); end >= 0; ) {
    texts.push(joined.slice(start, end));
    start = end + mark(texts.length + 1).length;
    end = find(joined, mark(texts.length + 2), start);
  }
  texts.push(joined.slice(start));
  // A row of figures counts up too, but has no words between them.
  if (texts.filter((text) => /[a-z]{2}/i.test(text)).length < fewestLines) return undefined;

  const repeated = texts.flatMap((text, index) =>
    find(text, mark(index + 1), 0) < 0 ? [] : index,
  );
  const isSpaced = texts.every((text) => text === "" || text.startsWith(" "));
  return {
    lines: isSpaced ? texts.map((text) => text.slice(1)) : texts,
    around: [joined.slice(0, opening.index), ...lines.filter((line) => line !== joined)],
    removed: "the line numbers, and broke the text into lines again",
    damage: damageIn(texts, repeated),
  };
};

function find(text: string, mark: string, from: number): number {
  for (let at = text.indexOf(mark, from); at >= 0; at = text.indexOf(mark, at + 1)) {
    if (!/\d/.test(text.charAt(at + mark.length))) return at;
  }
  return -1;
}

/** `repeated` holds the index of each line whose text has its own number in it. */
function damageIn(texts: readonly string[], repeated: readonly number[]): string | undefined {
  if (repeated.length > texts.length / 2) return "it holds two versions side by side";
  const [first] = repeated;
  if (first !== undefined) {
    return `its line breaks are lost, and line ${first + 1} could begin in two places`;
  }
  const long = texts.findIndex((text) => text.length > longestLine);
  return long < 0 ? undefined : `its line breaks are lost, and lines are missing after ${long + 1}`;
}
