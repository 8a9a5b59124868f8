/** The words of a C name, in lower case: `__spare3` has "spare" and "3", `bNumPins` has three. */
export function wordsOfName(name: string): string[] {
  return (name.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g) ?? []).map((word) => word.toLowerCase());
}

/** "a, b and c"; past `limit` items, "a, b and 7 more". */
export function listed(items: readonly string[], limit = Infinity): string {
  const shown =
    items.length > limit + 1 ? [...items.slice(0, limit), `${items.length - limit} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

/** "grew from 64 to 68 bytes". */
export function resized(before: number, after: number, unit = "bytes"): string {
  return `${after > before ? "grew" : "shrank"} from ${before} to ${after} ${unit}`;
}
