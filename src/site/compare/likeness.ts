// Pairs the blocks that were reworded with what they became: of all pairings that keep the order,
// the one with the greatest sum of likeness, found by dynamic programming.
import type { Match } from "./subsequence.js";

export interface Vocabulary {
  /** Only blocks of one kind are paired. */
  readonly kind: string;
  readonly words: ReadonlySet<string>;
}

/** Below this, two blocks read better as one removed and one added. */
const leastLikeness = 0.4;
/** More pairs than this are not all tried: the first halves are paired, then the second. */
const mostPairs = 40_000;
/** Enough to know a block by. */
const mostWords = 100;

export function vocabularyOf(kind: string, text: string): Vocabulary {
  const words = text.toLowerCase().match(/\w+|\p{L}/gu) ?? [text.trim()];
  return { kind, words: new Set(words.slice(0, mostWords)) };
}

export function pairAlike(before: readonly Vocabulary[], after: readonly Vocabulary[]): Match[] {
  if (before.length * after.length <= mostPairs) return bestPairs(before, after);
  const [i, j] = [before.length >> 1, after.length >> 1];
  return [
    ...pairAlike(before.slice(0, i), after.slice(0, j)),
    ...pairAlike(before.slice(i), after.slice(j)).map(([x, y]): Match => [x + i, y + j]),
  ];
}

function bestPairs(before: readonly Vocabulary[], after: readonly Vocabulary[]): Match[] {
  const width = after.length + 1;
  /** The best sum for the blocks from `i` and from `j` on. */
  const sums = new Float64Array((before.length + 1) * width);
  const sum = (i: number, j: number): number => sums[i * width + j] as number;
  for (let i = before.length - 1; i >= 0; i--) {
    for (let j = after.length - 1; j >= 0; j--) {
      const alike = likeness(before[i] as Vocabulary, after[j] as Vocabulary);
      const paired = alike >= leastLikeness ? alike + sum(i + 1, j + 1) : 0;
      sums[i * width + j] = Math.max(paired, sum(i + 1, j), sum(i, j + 1));
    }
  }
  const pairs: Match[] = [];
  for (let i = 0, j = 0; i < before.length && j < after.length; ) {
    if (sum(i, j) === sum(i + 1, j)) i++;
    else if (sum(i, j) === sum(i, j + 1)) j++;
    else pairs.push([i++, j++]);
  }
  return pairs;
}

/** Dice's coefficient: 1 for the same words, 0 for none in common. */
function likeness(a: Vocabulary, b: Vocabulary): number {
  if (a.kind !== b.kind) return 0;
  if (a.words.size > b.words.size) return likeness(b, a);
  let shared = 0;
  for (const word of a.words) if (b.words.has(word)) shared++;
  return (2 * shared) / (a.words.size + b.words.size);
}
