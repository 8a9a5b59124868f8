/** 0 for none. Unlike `Math.max(...lengths)`, this takes any number of texts. */
export function longestLength(texts: readonly string[]): number {
  return texts.reduce((most, { length }) => Math.max(most, length), 0);
}
