import type { Block, CSymbol, IndexEntry, Label, Node, Page, Toctree } from "../tree/nodes.js";
import { textOf } from "../tree/text.js";
import { walk } from "../tree/walk.js";

/** All that other pages may know of a page. It is what crosses threads, so it stays small. */
export interface PageSummary {
  readonly name: string;
  readonly file: string;
  readonly title: string;
  readonly outline: Outline;
  readonly labels: readonly Label[];
  readonly symbols: readonly SymbolSummary[];
  readonly indexEntries: readonly IndexEntry[];
  /** Meant to be in no table of contents. */
  readonly orphan: boolean;
  /** How many levels of its sections a table of contents may show. */
  readonly tocDepth: number | undefined;
}

export type SymbolSummary = Omit<CSymbol, "at">;

/** A page's sections and toctrees, nested as the page nests them. */
export type Outline = readonly (OutlineSection | Toctree)[];

export interface OutlineSection {
  readonly type: "section";
  readonly id: string;
  readonly title: string;
  readonly children: Outline;
}

export function summarize({ name, file, tree }: Page): PageSummary {
  const outline = outlineOf(tree.children);
  return {
    name,
    file,
    title: tree.metadata.title ?? firstSection(outline)?.title ?? name,
    outline,
    labels: tree.labels,
    symbols: tree.symbols.map(({ kind, name, id }) => ({ kind, name, id })),
    indexEntries: tree.indexEntries,
    orphan: tree.metadata.orphan !== undefined,
    tocDepth: Number(tree.metadata.tocdepth) || undefined,
  };
}

export function firstSection(outline: Outline): OutlineSection | undefined {
  return outline.find((item) => item.type === "section");
}

/** The toctrees of an outline, in the order of the page. */
export function toctreesIn(outline: Outline): Toctree[] {
  return outline.flatMap((item) => (item.type === "toctree" ? [item] : toctreesIn(item.children)));
}

/** As in Sphinx, a section inside another kind of block is not listed, but a toctree there is. */
export function outlineOf(blocks: readonly Block[]): Outline {
  return blocks.flatMap((block): Outline => {
    if (block.type !== "section") return toctreesBelow(block);
    const [heading] = block.children;
    const title = heading?.type === "heading" ? textOf(heading).replace(/\s+/g, " ") : "";
    const id = block.ids?.[0] ?? "";
    return [{ type: "section", id, title, children: outlineOf(block.children) }];
  });
}

function toctreesBelow(node: Node): Toctree[] {
  const found: Toctree[] = [];
  walk(node, (below) => {
    if (below.type === "toctree") found.push(below);
    return below.type === "paragraph" || below.type === "signature" ? "skip" : undefined;
  });
  return found;
}
