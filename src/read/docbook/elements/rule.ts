import type { Block, CSymbol, Footnote, IndexEntry, Inline, Node } from "../../../tree/nodes.js";
import type { ReadContext } from "../../reader.js";
import type { BookFiles } from "../media/files.js";
import type { Outline } from "../outline.js";
import type { Comments } from "../template/lines.js";
import type { XmlElement, XmlNode } from "../xml/nodes.js";

/** What is shared by the pages of a book. */
export interface Book {
  readonly context: ReadContext;
  readonly outline: Outline;
  readonly files: BookFiles;
  readonly comments: Comments;
  /** How many cells the spans and skipped columns make. A short input could make very many. */
  readonly tables: { impliedCells: number };
}

/** The page being made. Rules hand their children back to it: it alone recurses. */
export interface Converter extends Book {
  readonly footnotes: Map<XmlElement, Footnote>;
  readonly indexEntries: IndexEntry[];
  readonly symbols: CSymbol[];
  /** How many callout marks the current listing has had. */
  callouts: number;
  /** Where an ordered list starts if it continues the one before it. */
  nextListNumber: number;
  /** The children of `parent`, or some of them. Loose text becomes paragraphs. */
  blocks(parent: XmlElement, children?: readonly XmlNode[]): Block[];
  /** With their white space as it is written. */
  inlines(nodes: readonly XmlNode[]): Inline[];
  /** With their white space collapsed and trimmed. */
  line(nodes: readonly XmlNode[]): Inline[];
  /** Takes an anchor, unless the page has it already. */
  claim(id: string): boolean;
  /** An anchor like `wanted` that the page does not have yet. */
  newId(wanted: string): string;
  /** Gives `node` the place and the anchor of `element`. */
  from<T extends Node>(element: XmlElement, node: T): T;
}

export type BlockRule = (element: XmlElement, page: Converter) => Block[];
export type InlineRule = (element: XmlElement, page: Converter) => Inline[];

/** Rules by element. A key may name several, with spaces between. */
export type Rules<Rule> = Readonly<Record<string, Rule>>;

/** `parts` in one run, with `separator` between those that are not empty. */
export function joined(parts: readonly Inline[][], separator: string): Inline[] {
  return parts
    .filter((part) => part.length > 0)
    .flatMap((part, i) => (i === 0 ? part : [{ type: "text", value: separator }, ...part]));
}
