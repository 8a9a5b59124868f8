/** What typesetting does to punctuation. Whether it is done depends on the format and the release. */
const typeset: ReadonlyMap<string, string> = new Map([
  ["‘", "'"],
  ["’", "'"],
  ["“", '"'],
  ["”", '"'],
  ["–", "--"],
  ["—", "---"],
  ["…", "..."],
]);

/** On one line, and with punctuation as it is typed. */
export function plainText(words: string): string {
  return words
    .replace(/\s{2,}|[^\S ]/g, " ")
    .replace(/[‘’“”–—…]/g, (mark) => typeset.get(mark) ?? mark)
    .trim();
}
