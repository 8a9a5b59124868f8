// How a writer without pictures or links, as for a terminal or a man page, words them.
import type { Block, Image, Link } from "./nodes.js";
import { textOfAll } from "./text.js";

export function imageText({ alt, source }: Image): string {
  return `[image: ${alt || ("file" in source ? source.file : source.url)}]`;
}

/** A link that cannot be followed shows its address, unless it is local or its words already do. */
export function needsAddress({ url, children }: Link): boolean {
  return !url.startsWith("#") && url.replace(/^mailto:/, "") !== textOfAll(children);
}

/** The heading of an admonition or the signatures of a declaration, and what is set in below. */
export function splitTitles(blocks: readonly Block[]): { titles: Block[]; body: Block[] } {
  const isTitle = ({ type }: Block): boolean => type === "heading" || type === "signature";
  return { titles: blocks.filter(isTitle), body: blocks.filter((block) => !isTitle(block)) };
}
