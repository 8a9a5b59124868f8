/** On one line, with one space between words and none at the ends. */
export function collapseWhitespace(text: string): string {
  // A single space is left alone, so that most text needs no copy.
  return text.trim().replace(/\s{2,}|[^\S ]/g, " ");
}
