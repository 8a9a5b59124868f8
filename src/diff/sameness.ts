import type { Entry } from "../model/model.js";
import { compareEntries } from "../model/order.js";
import type { Pair } from "./pair.js";

/**
 * Where an entry is written, who uses it, and what only the typings need. No rule looks at these,
 * and they often differ.
 */
const ignoredKeys = new Set(["defined", "documented", "mentionedIn", "usedBy", "computation"]);

/**
 * Drops the entries that both lists have alike. Nearly all are, and sparing them the rules makes a
 * diff several times faster. Models are sorted, so one walk finds them; in a saved model that is
 * not, some are merely left to the rules.
 */
export function withoutUnchanged<T extends Entry>(before: T[], after: T[]): Pair<T[]> {
  const rest: Pair<T[]> = { before: [], after: [] };
  let next = 0;
  for (const old of before) {
    let now = after[next];
    while (now && compareEntries(now, old) < 0) {
      rest.after.push(now);
      now = after[++next];
    }
    if (isSame(old, now)) next++;
    else rest.before.push(old);
  }
  return { before: rest.before, after: rest.after.concat(after.slice(next)) };
}

/** Node's `isDeepStrictEqual`, but for `ignoredKeys`. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isObject(a) || !isObject(b)) return false;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => isSame(item, b[index]));
  }
  for (const key in a) if (!ignoredKeys.has(key) && !isSame(a[key], b[key])) return false;
  for (const key in b) if (!(key in a)) return false;
  return true;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
