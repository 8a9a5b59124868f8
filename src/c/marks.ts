import { partitionPoint } from "../collections/search.js";
import type { Unknown } from "./types.js";

/** What the preprocessor tells the parser besides tokens. It holds from `index` to the next mark. */
export interface Mark {
  readonly index: number;
  /** The `#pragma pack` in force, or why the rules of layout are not known here. */
  readonly pack: number | Unknown | undefined;
  /** Why these tokens may not be the ones that a compiler would see. */
  readonly doubt: Unknown | undefined;
}

export function packAt(marks: readonly Mark[], index: number): Mark["pack"] {
  return marks[countUpTo(marks, index) - 1]?.pack;
}

/** Any doubt from the token at `first` to the one at `last`, or between them. */
export function doubtWithin(
  marks: readonly Mark[],
  first: number,
  last: number,
): Unknown | undefined {
  const end = countUpTo(marks, last);
  for (let at = Math.max(0, countUpTo(marks, first) - 1); at < end; at++) {
    const doubt = marks[at]?.doubt;
    if (doubt) return doubt;
  }
  return undefined;
}

/** Whether no packing and no doubt holds anywhere from the token at `first` to the one at `last`. */
export function isUnmarked(marks: readonly Mark[], first: number, last: number): boolean {
  return marks
    .slice(Math.max(0, countUpTo(marks, first) - 1), countUpTo(marks, last))
    .every(({ pack, doubt }) => pack === undefined && !doubt);
}

function countUpTo(marks: readonly Mark[], index: number): number {
  return partitionPoint(marks, (mark) => mark.index <= index);
}
