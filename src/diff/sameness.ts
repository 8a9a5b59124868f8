/** Where an entry is written and who uses it. No rule looks at these, and they often differ. */
const surroundings = new Set(["defined", "documented", "mentionedIn", "usedBy"]);

/**
 * Whether two entries say the same. Nearly all do, and sparing them the rules makes a diff several
 * times faster. Node's `isDeepStrictEqual` cannot leave properties out.
 */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isObject(a) || !isObject(b)) return false;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => isSame(item, b[index]));
  }
  for (const key in a) if (!surroundings.has(key) && !isSame(a[key], b[key])) return false;
  for (const key in b) if (!(key in a)) return false;
  return true;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
