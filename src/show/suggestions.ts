import { distance } from "fastest-levenshtein";

const mostSuggestions = 5;

/** The names that are a few keystrokes from `word`, in any case; failing that, those that hold it. */
export function namesNear(word: string, names: Iterable<string>): string[] {
  const typed = word.toLowerCase();
  const farthest = Math.min(3, Math.ceil(typed.length / 4));
  const near: { name: string; cost: number }[] = [];
  for (const name of new Set(names)) {
    const lower = name.toLowerCase();
    const gap = Math.abs(lower.length - typed.length);
    const cost = gap <= farthest ? distance(typed, lower) : Infinity;
    if (cost <= farthest) near.push({ name, cost });
    else if (typed.length > 3 && lower.includes(typed)) near.push({ name, cost: farthest + gap });
  }
  near.sort((a, b) => a.cost - b.cost);
  const best = near[0]?.cost ?? 0;
  return near
    .filter(({ cost }) => best > farthest || cost <= best + 1)
    .slice(0, mostSuggestions)
    .map(({ name }) => name);
}
