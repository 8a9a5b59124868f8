// Long lists of C names, written as text with white space between them.

export function nameSet(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

/**
 * Matches any of the names in `list`. A `*` stands for any text, and what matches a name after a
 * `!` is left out.
 */
export function namePattern(list: string): RegExp {
  const names = list.trim().replaceAll("*", ".*").split(/\s+/);
  const wanted = names.filter((name) => !name.startsWith("!"));
  const unwanted = names.filter((name) => name.startsWith("!")).map((name) => name.slice(1));
  return new RegExp(`^(?!(?:${unwanted.join("|")})$)(?:${wanted.join("|")})$`);
}
