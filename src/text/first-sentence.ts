/** A sentence ends with its paragraph at the latest. A dot after one letter, as in "e.g.", is no end. */
export function firstSentence(prose: string): string {
  const end = prose.search(/(?<=[\w)]{2}\.) [A-Z]|\n\n/);
  return end < 0 ? prose : prose.slice(0, end);
}
