// Myers's algorithm takes time in the square of the number of edits, so it is given few. Items that
// the other side lacks are set aside first, which leaves little of two unrelated pages. If too many
// edits remain, both lists are cut in two, at an item that each has once if there is one.
import { diffArrays } from "diff";

/** A position in the older list, and one in the newer. */
export type Match = readonly [before: number, after: number];

const mostEdits = 300;

interface Item {
  /** Equal texts have the same number, which is faster to compare and to count. */
  readonly key: number;
  readonly position: number;
}

/** The items that two lists have in common, in order. Not always the most, on long lists. */
export function commonSubsequence(before: readonly string[], after: readonly string[]): Match[] {
  const opening: Match[] = [];
  for (let n = 0; n < before.length && before[n] === after[n]; n++) opening.push([n, n]);
  const keys = new Map<string, number>();
  const itemsOf = (texts: readonly string[]): Item[] =>
    texts.slice(opening.length).map((text, n) => {
      const key = keys.get(text) ?? keys.size;
      if (key === keys.size) keys.set(text, key);
      return { key, position: opening.length + n };
    });
  return [...opening, ...matchItems(itemsOf(before), itemsOf(after))];
}

function matchItems(allBefore: readonly Item[], allAfter: readonly Item[]): Match[] {
  const [inBefore, inAfter] = [countKeys(allBefore), countKeys(allAfter)];
  const before = allBefore.filter(({ key }) => inAfter.has(key));
  const after = allAfter.filter(({ key }) => inBefore.has(key));
  const matches = fewEdits(before, after);
  if (matches) return matches;
  const isUnique = ({ key }: Item): boolean => inBefore.get(key) === 1 && inAfter.get(key) === 1;
  const [i, j] = cutPoint(before, after, isUnique);
  return [
    ...matchItems(before.slice(0, i), after.slice(0, j)),
    ...matchItems(before.slice(i), after.slice(j)),
  ];
}

function fewEdits(before: Item[], after: Item[]): Match[] | undefined {
  const comparator = (a: Item, b: Item): boolean => a.key === b.key;
  const runs = diffArrays(before, after, { comparator, maxEditLength: mostEdits });
  if (!runs) return undefined;
  const matches: Match[] = [];
  let done = 0;
  for (const { added, removed, value } of runs) {
    if (added) continue;
    if (removed) done += value.length;
    else
      for (const { position } of value) matches.push([(before[done++] as Item).position, position]);
  }
  return matches;
}

/** Within the middle half of `before`, so that the cuts go no deeper than a logarithm. */
function cutPoint(
  before: readonly Item[],
  after: readonly Item[],
  isUnique: (item: Item) => boolean,
): Match {
  const places = new Map(after.map(({ key }, j) => [key, j]));
  const margin = Math.ceil(before.length / 4);
  const anchors = before.flatMap((item, i): Match[] =>
    i >= margin && i < before.length - margin && isUnique(item)
      ? [[i, places.get(item.key) ?? 0]]
      : [],
  );
  // The one with the median shift is unlikely to be in a passage that moved.
  anchors.sort((a, b) => a[1] - a[0] - (b[1] - b[0]));
  return anchors[anchors.length >> 1] ?? [before.length >> 1, after.length >> 1];
}

function countKeys(items: readonly Item[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const { key } of items) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

/** Goes through both lists in order: each stretch between matches, empty ones aside, and each match. */
export function followMatches<T>(
  [before, after]: readonly [readonly T[], readonly T[]],
  matches: readonly Match[],
  on: { gap(before: T[], after: T[]): void; match?(before: T, after: T): void },
): void {
  let [i, j] = [0, 0];
  for (const [x, y] of [...matches, [before.length, after.length] as const]) {
    if (x > i || y > j) on.gap(before.slice(i, x), after.slice(j, y));
    if (x < before.length) on.match?.(before[x] as T, after[y] as T);
    [i, j] = [x + 1, y + 1];
  }
}
