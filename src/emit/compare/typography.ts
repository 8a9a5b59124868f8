const plainForms = new Map([
  ["‘", "'"],
  ["’", "'"],
  ["“", '"'],
  ["”", '"'],
  ["–", "--"],
  ["—", "---"],
  ["…", "..."],
]);

/**
 * Text as it was typed. Releases differ in which quotes and dashes they have typeset, and in where
 * their lines break, without saying anything different.
 */
export function plainText(text: string): string {
  return text
    .replace(/[‘’“”–—…]/g, (sign) => plainForms.get(sign) ?? sign)
    .replace(/\s{2,}|[^\S ]/g, " ")
    .trim();
}
