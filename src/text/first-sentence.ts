/** It ends with its paragraph at the latest. The dot after a single letter, as in "e.g.", ends none. */
export function firstSentence(prose: string): string {
  const end = prose.search(/(?<=[\w)]{2}\.) [A-Z]|\n\n/);
  return end < 0 ? prose : prose.slice(0, end);
}
