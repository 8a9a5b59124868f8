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
