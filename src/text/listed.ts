/** "a, b and c"; past `limit` items, "a, b and 7 more". */
export function listed(items: readonly string[], limit = Infinity): string {
  const shown =
    items.length > limit + 1 ? [...items.slice(0, limit), `${items.length - limit} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}
