// What a block says, as one string, and the way back from places in that string to its HTML.
import type { Element } from "hast";
import { element, type Html, htmlText } from "../../emit/html/hast.js";

export interface Wording {
  readonly text: string;
  readonly pieces: readonly Piece[];
}

/** A text node, or a picture or formula, which counts as one character. */
export interface Piece {
  readonly node: Html;
  readonly start: number;
  /** The inline elements around it, with the targets of links. */
  readonly markup: string;
  /** What tells a picture or formula from another. */
  readonly content?: string;
}

export type Range = [start: number, end: number];

const objectCharacter = "\ufffc";
const meaningfulTags = new Set(["a", "code", "em", "strong", "sub", "sup", "kbd"]);

export function wordingOf(block: Element): Wording {
  const pieces: Piece[] = [];
  let text = "";
  const visit = (node: Html, markup: string): void => {
    const start = text.length;
    if (node.type !== "element") {
      pieces.push({ node, start, markup });
      text += node.value;
    } else if (node.tagName === "img") {
      const { src, alt, style } = node.properties;
      const content = `${src}`.slice(`${src}`.lastIndexOf("/") + 1);
      pieces.push({ node, start, markup: `${markup} ${src} ${alt} ${style}`, content });
      text += objectCharacter;
    } else if (node.tagName === "math") {
      pieces.push({ node, start, markup, content: JSON.stringify(node.children) });
      text += objectCharacter;
    } else {
      const { tagName, properties, children } = node;
      const isMeaningful = meaningfulTags.has(tagName);
      const target = properties.title ?? properties.href ?? "";
      const inside = isMeaningful ? `${markup} ${tagName}${target}` : markup;
      for (const child of children) visit(child, inside);
      if (!isMeaningful && tagName !== "span") text += " ";
    }
  };
  visit(block, "");
  return { text, pieces };
}

/** A copy of the block with `ranges` of its wording, which are in order, inside `ins` or `del`. */
export function markRanges(
  block: Element,
  { pieces }: Wording,
  ranges: readonly Range[],
  tagName: "ins" | "del",
): Element {
  const marked = new Map<Html, Html[]>();
  let next = 0;
  for (const { node, start } of pieces) {
    const end = start + (node.type === "element" ? 1 : node.value.length);
    const cut = (from: number, to: number): Html =>
      node.type === "element" ? node : htmlText(node.value.slice(from - start, to - start));
    const parts: Html[] = [];
    let done = start;
    for (let range = ranges[next]; range && range[0] < end; range = ranges[++next]) {
      const [from, to] = [Math.max(range[0], start), Math.min(range[1], end)];
      if (from > done) parts.push(cut(done, from));
      if (to > from) parts.push(element(tagName, {}, [cut(from, to)]));
      done = Math.max(done, to);
      if (range[1] > end) break;
    }
    if (done < end) parts.push(cut(done, end));
    marked.set(node, parts);
  }
  const copy = (node: Html): Html[] =>
    marked.get(node) ??
    (node.type === "element" ? [{ ...node, children: node.children.flatMap(copy) }] : [node]);
  return copy(block)[0] as Element;
}
