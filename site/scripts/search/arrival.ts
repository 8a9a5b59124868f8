// What a page does when a result leads to it: it goes to the passage, and marks the words there.
// `?at=` has the first words of a passage that has no anchor, and `?highlight=` the words to mark.
import { marksIn } from "../../../src/site/search/marks.js";
import { termsOf, wordsOf } from "../../../src/site/search/terms.js";
import { create } from "../create.js";

/** In characters. A passage is shorter than this, and what lies further on was not asked for. */
const reach = 6000;

interface Point {
  readonly node: number;
  readonly offset: number;
}

export function showArrival(): void {
  const article = document.querySelector("article");
  if (!article) return;
  const parameters = new URLSearchParams(location.search);
  const nodes = textsFrom(document.querySelector("article :target") ?? article, article);
  const passage = find(parameters.get("at") ?? "", nodes);
  const terms = new Set(wordsOf(parameters.get("highlight") ?? "").flatMap(termsOf));
  const start = passage ?? { node: 0, offset: 0 };
  const text = nodes[start.node];
  if (!text) return;
  const first = start.offset > 0 ? text.splitText(start.offset) : text;
  const opening = create("span", { className: "arrival" });
  first.before(opening);
  const [mark] = markTerms([first, ...nodes.slice(start.node + 1)], terms);
  // Back and a reload return to where the reader was.
  const [visit] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  if (visit && visit.type !== "navigate") return;
  const scroll = (): void => {
    if (passage) opening.scrollIntoView({ behavior: "instant" });
    if (mark && mark.getBoundingClientRect().bottom > innerHeight) {
      mark.scrollIntoView({ behavior: "instant", block: "center" });
    }
  };
  scroll();
  // Until the page has loaded, the browser keeps going back to the anchor.
  addEventListener("load", () => requestAnimationFrame(scroll));
}

/** The texts of the document itself, from an element on. */
function textsFrom(start: Element, article: Element): Text[] {
  const walker = document.createTreeWalker(article, NodeFilter.SHOW_TEXT);
  walker.currentNode = start;
  const nodes: Text[] = [];
  while (walker.nextNode()) {
    const node = walker.currentNode as Text;
    if (!node.parentElement?.closest("[data-added], .contents, button, svg, math"))
      nodes.push(node);
  }
  return nodes;
}

/** Where a text first is. Only letters and digits count, since markup changes the rest. */
function find(text: string, nodes: readonly Text[]): Point | undefined {
  const lettersOf = (some: string): string => some.replace(/[^\p{L}\p{N}]+/gu, "");
  const wanted = lettersOf(text);
  if (wanted === "") return undefined;
  const letters = nodes.map(({ data }) => lettersOf(data));
  const all = letters.join("");
  // The text of a link may be the title of its target, which the index does not know.
  let rest = [wanted, wanted.slice(0, 16)].map((one) => all.indexOf(one)).find((at) => at >= 0);
  if (rest === undefined) return undefined;
  for (const [node, { length }] of letters.entries()) {
    if (rest < length) return { node, offset: offsetOfLetter(rest, (nodes[node] as Text).data) };
    rest -= length;
  }
  return undefined;
}

function offsetOfLetter(number: number, text: string): number {
  let rest = number;
  for (const { 0: word, index } of text.matchAll(/[\p{L}\p{N}]+/gu)) {
    if (rest < word.length) return index + rest;
    rest -= word.length;
  }
  return 0;
}

function markTerms(nodes: readonly Text[], terms: ReadonlySet<string>): HTMLElement[] {
  const marks: HTMLElement[] = [];
  let room = reach;
  for (const node of nodes) {
    if (room <= 0) break;
    const found = marksIn(node.data.slice(0, room), terms);
    room -= node.length;
    // From the last, so that the offsets of the others hold.
    const own = found.toReversed().map(({ start, end }) => {
      const range = new Range();
      range.setStart(node, start);
      range.setEnd(node, Math.min(end, node.length));
      const mark = create("mark", { className: "found" });
      range.surroundContents(mark);
      return mark;
    });
    marks.push(...own.reverse());
  }
  return marks;
}
