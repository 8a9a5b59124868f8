/**
 * Matches any of the names in `list`, which white space separates. A `*` stands for any text, and
 * what matches a name after a `!` is left out.
 */
export function namePattern(list: string): RegExp {
  const names = list.trim().replaceAll("*", ".*").split(/\s+/);
  const wanted = names.filter((name) => !name.startsWith("!"));
  const unwanted = names.filter((name) => name.startsWith("!")).map((name) => name.slice(1));
  return new RegExp(`^(?!(?:${unwanted.join("|")})$)(?:${wanted.join("|")})$`);
}
