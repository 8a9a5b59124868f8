import type { Root } from "../../tree/nodes.js";
import { walk } from "../../tree/walk.js";
import { weights } from "./format.js";
import { TermCounter } from "./term-counter.js";

/** A word in a heading counts as this many in the text. */
const headingBoost = 4;
/** In words. A term weighs less in a page that is longer than this. */
const usualLength = 800;

/** Kept from page to page, so that a word is stemmed once, until it holds `mostTerms`. */
let counter: TermCounter | undefined;
const mostTerms = 400_000;

const endings = Array.from({ length: weights }, (_, weight) => `${weight} `);

/**
 * The terms of a page, each followed by its weight as one digit and a space. One string is far
 * cheaper than a map to pass between threads and to keep in the cache.
 */
export function pageTerms(tree: Root): string {
  const { prose, headings } = textsOf(tree);
  if (!counter || counter.size > mostTerms) counter = new TermCounter();
  const length = counter.add(prose, 1);
  counter.add(headings, headingBoost);
  // As in BM25: each further mention adds less, and a long page needs more of them.
  const half = 1 + (2 * length) / usualLength;
  const parts: string[] = [];
  counter.drain((term, count) => {
    parts.push(term, endings[Math.floor((weights * count) / (count + half))] as string);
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
