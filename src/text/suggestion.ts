import { closest, distance } from "fastest-levenshtein";

/** ` (did you mean "sources"?)` if one of `known` is a few keystrokes from `word`, else "". */
export function didYouMean(word: string, known: readonly string[]): string {
  if (known.length === 0 || word.length > 100) return "";
  const typed = word.toLowerCase();
  const nearest = closest(typed, known);
  const isNear = distance(typed, nearest) <= Math.max(2, nearest.length / 3);
  const meant = isNear ? nearest : known.find((name) => typed.startsWith(name));
  return meant === undefined ? "" : ` (did you mean "${meant}"?)`;
}

const mostNearNames = 5;

/** Of `known`, those that are a few keystrokes from `name`, and then those that hold it. */
export function nearNames(name: string, known: Iterable<string>): string[] {
  const typed = name.toLowerCase();
  const allowance = Math.ceil(typed.length / 4);
  return [...new Set(known)]
    .map((one) => ({ one, away: distance(typed, one.toLowerCase()) }))
    .filter(({ one, away }) => away <= allowance || one.toLowerCase().includes(typed))
    .sort((a, b) => a.away - b.away)
    .slice(0, mostNearNames)
    .map(({ one }) => one);
}
