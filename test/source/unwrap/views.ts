type View = (lines: string[]) => string[];

const each =
  (wrap: (line: string, number: number) => string): View =>
  (lines) =>
    lines.map((line, index) => wrap(line, index + 1));

/** Ways to show source that lose nothing of it, so that unwrapping must give it back exactly. */
export const views: Record<string, View> = {
  "numbers against the text": each((line, n) => `${n}${line}`),
  "numbers with zeros": each((line, n) => `${String(n).padStart(4, "0")} ${line}`),
  "numbers padded on the left": each((line, n) => `${String(n).padStart(6)}\t${line}`),
  "numbers padded on the right": each((line, n) => `${String(n).padEnd(5)}${line}`),
  "numbers with colons": each((line, n) => `${n}: ${line}`),
  "numbers behind a bar": each((line, n) => `${String(n).padStart(3)} | ${line}`),
  "numbers above each line": each((line, n) => `${n}\n${line}`),
  "numbers in a gutter": (lines) => [...each((_, n) => `${n}`)(lines), ...lines],
  "table cells": each((line) => `| ${line} |`),
  "two table columns": each((line) => `|  | ${line} | `),
  "numbered table rows": each((line, n) => `| ${n} | ${line} |`),
  "cell borders": each((line) => `|\n${line}\n|`),
  "a blame table": each((line, n) =>
    n % 3 === 1 ? `0a1b2c3d AB |\n${n} | ${line} |` : `${n} | ${line} | |`,
  ),
  "the blame table of Gitiles": each((line, n) =>
    n % 40 === 1
      ? `A B | 0a1b2c3 | 2020-01-01 10:00:00 +0100 | [diff] [blame] | ${n} | ${line} |`
      : `| ${n} | ${line} |`,
  ),
  "git blame": each((line, n) => `^0a1b2c3 (A (B) 2020-01-01 10:00:00 +0100 ${n}) ${line}`),
};
