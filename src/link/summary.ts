import type {
  Block,
  CSymbol,
  IndexEntry,
  Label,
  Node,
  Page,
  Section,
  Toctree,
} from "../tree/nodes.js";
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

/** A page is summarized when it is read, and asked for its title and outline when it is written. */
const summaries = new WeakMap<Page, PageSummary>();

export function summarize(page: Page): PageSummary {
  const summary = summaries.get(page) ?? summaryOf(page);
  summaries.set(page, summary);
  return summary;
}

function summaryOf({ name, file, tree }: Page): PageSummary {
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
export function toctreesIn(outline: Outline, found: Toctree[] = []): Toctree[] {
  for (const item of outline) {
    if (item.type === "toctree") found.push(item);
    else toctreesIn(item.children, found);
  }
  return found;
}

/** As in Sphinx, a section inside another kind of block is not listed, but a toctree there is. */
export function outlineOf(blocks: readonly Block[]): Outline {
  const outline: Outline[number][] = [];
  const addToctree = (node: Node): "skip" | undefined => {
    if (node.type === "toctree") outline.push(node);
    return node.type === "paragraph" || node.type === "signature" ? "skip" : undefined;
  };
  for (const block of blocks) {
    if (block.type === "section") outline.push(outlineSection(block));
    else walk(block, addToctree);
  }
  return outline;
}

function outlineSection({ children, ids }: Section): OutlineSection {
  const [heading] = children;
  const title = heading?.type === "heading" ? textOf(heading).replace(/\s+/g, " ") : "";
  return { type: "section", id: ids?.[0] ?? "", title, children: outlineOf(children) };
}
