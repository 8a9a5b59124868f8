import type { Root } from "../../../tree/nodes.js";
import { walk } from "../../../tree/walk.js";
import { weights } from "./format.js";
import { textTermsOf, wordsOf } from "./terms.js";

/** A word in a heading counts as this many in the text. */
const headingBoost = 4;
/** In words. A term weighs less in a page that is longer than this. */
const usualLength = 800;

/**
 * The terms of a page, each followed by its weight as one digit and a space. One string is far
 * cheaper than a map to pass between threads and to keep in the cache.
 */
export function pageTerms(tree: Root): string {
  const { prose, headings } = textsOf(tree);
  if (byWord.size > mostWords) {
    byWord.clear();
    byTerm.clear();
  }
  const words = wordsOf(prose);
  const used: Tally[] = [];
  count(words, 1, used);
  count(wordsOf(headings), headingBoost, used);
  // As in BM25: each further mention adds less, and a long page needs more of them.
  const half = 1 + (2 * words.length) / usualLength;
  const parts: string[] = [];
  for (const tally of used) {
    parts.push(tally.term, `${Math.floor((weights * tally.count) / (tally.count + half))} `);
    tally.count = 0;
  }
  return parts.join("");
}

function textsOf(tree: Root): { prose: string; headings: string } {
  const prose: string[] = [];
  const headings: string[] = [];
  walk(tree, (node) => {
    if (node.type === "text" || node.type === "codeBlock") prose.push(node.value);
    else if (node.type === "heading") {
      for (const child of node.children) if (child.type === "text") headings.push(child.value);
    }
    return undefined;
  });
  return { prose: prose.join(" "), headings: headings.join(" ") };
}

/** How often the page at hand has a term; 0 between pages. */
interface Tally {
  readonly term: string;
  count: number;
}

// Kept from page to page, so that a word costs one look-up and is stemmed once.
const byWord = new Map<string, Tally[]>();
const byTerm = new Map<string, Tally>();
const mostWords = 60_000;

function count(words: readonly string[], each: number, used: Tally[]): void {
  for (const word of words) {
    for (const tally of byWord.get(word) ?? learn(word)) {
      if (tally.count === 0) used.push(tally);
      tally.count += each;
    }
  }
}

function learn(word: string): Tally[] {
  const tallies = textTermsOf(word).map((term) => {
    const tally = byTerm.get(term) ?? { term, count: 0 };
    byTerm.set(term, tally);
    return tally;
  });
  byWord.set(word, tallies);
  return tallies;
}
