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
  const words = wordsOf(prose);
  const wordCounts = new Map<string, number>();
  for (const word of words) wordCounts.set(word, (wordCounts.get(word) ?? 0) + 1);
  for (const word of wordsOf(headings)) {
    wordCounts.set(word, (wordCounts.get(word) ?? 0) + headingBoost);
  }
  const counts = new Map<string, number>();
  for (const [word, count] of wordCounts) {
    for (const term of termsOf(word)) counts.set(term, (counts.get(term) ?? 0) + count);
  }
  // As in BM25: each further mention adds less, and a long page needs more of them.
  const half = 1 + (2 * words.length) / usualLength;
  const parts = Array.from(counts, ([term, count]) => {
    return `${term}${Math.floor((weights * count) / (count + half))} `;
  });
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

/** Stemming is the costly step, and the same few thousand words make up most of every page. */
const known = new Map<string, string[]>();
const mostKnown = 100_000;

function termsOf(word: string): string[] {
  let terms = known.get(word);
  if (!terms) {
    terms = textTermsOf(word);
    if (known.size < mostKnown) known.set(word, terms);
  }
  return terms;
}
