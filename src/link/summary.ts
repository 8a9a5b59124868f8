import type { Place } from "../diagnostics/place.js";
import { caseMarked } from "../text/letter-case.js";
import type {
  Block,
  CSymbol,
  IndexEntry,
  Label,
  Node,
  Page,
  Section,
  Toctree,
  ToctreeEntry,
} from "../tree/nodes.js";
import { textOf } from "../tree/text.js";
import { walk } from "../tree/walk.js";
import { type ListedDeclarations, listedDeclarations } from "./declarations.js";

/**
 * All that other pages may know of a page. It has no line numbers, so an edit that only moves text
 * leaves it equal, and the release need not be linked again.
 */
export interface PageSummary {
  readonly name: string;
  readonly file: string;
  readonly title: string;
  readonly outline: Outline;
  /** The declarations that a table of contents lists beside its sections. */
  readonly listed?: ListedDeclarations | undefined;
  readonly labels: readonly LabelSummary[];
  readonly symbols: readonly SymbolSummary[];
  readonly indexEntries: readonly IndexEntry[];
  /** Meant to be in no table of contents. */
  readonly orphan: boolean;
  /** How many levels of its sections a table of contents may show. */
  readonly tocDepth: number | undefined;
}

/** `place` is a position in the list of places that comes with the summary. */
type Placed<T> = Omit<T, "at"> & { readonly place: number };

export type LabelSummary = Placed<Label>;
export type SymbolSummary = Placed<CSymbol>;
export type OutlineEntry = Placed<ToctreeEntry>;

/** A page's sections and toctrees, nested as the page nests them. */
export type Outline = readonly (OutlineSection | OutlineToctree)[];

export interface OutlineSection {
  readonly type: "section";
  readonly id: string;
  readonly title: string;
  readonly children: Outline;
  /** What it declares outside its subsections, if anything. */
  readonly declarations?: readonly Declared[] | undefined;
}

export type Declared = readonly [id: string, name: string];

export interface OutlineToctree extends Omit<Toctree, "at" | "entries"> {
  readonly entries: readonly OutlineEntry[];
}

export function summarize({ name, file, tree }: Page): { summary: PageSummary; places: Place[] } {
  const places: Place[] = [];
  const outline = outlineOf(tree.children, places);
  const [stated, heading] = [tree.metadata.title, firstSection(outline)?.title];
  const summary = {
    name,
    file,
    // In Sphinx, `.. title::` names the browser's tab, and links show the first heading.
    title: (file.endsWith(".rst") ? (heading ?? stated) : (stated ?? heading)) ?? name,
    outline,
    listed: tree.listsDeclarations ? listedDeclarations(tree) : undefined,
    labels: tree.labels.map((label) => placed(label, places)),
    symbols: tree.symbols.map((symbol) => placed(symbol, places)),
    indexEntries: tree.indexEntries,
    orphan: tree.metadata.orphan !== undefined,
    tocDepth: Number(tree.metadata.tocdepth) || undefined,
  };
  return { summary, places };
}

/** A page whose name differs from another's only in case has a suffix, which references leave out. */
export function pageNamed(
  pages: ReadonlyMap<string, PageSummary>,
  name: string,
): PageSummary | undefined {
  return pages.get(name) ?? pages.get(caseMarked(name));
}

export function firstSection(outline: Outline): OutlineSection | undefined {
  return outline.find((item) => item.type === "section");
}

/** The toctrees of an outline, in the order of the page. */
export function toctreesIn(outline: Outline, found: OutlineToctree[] = []): OutlineToctree[] {
  for (const item of outline) {
    if (item.type === "toctree") found.push(item);
    else toctreesIn(item.children, found);
  }
  return found;
}

/** As in Sphinx, a section inside another kind of block is not listed, but a toctree there is. */
function outlineOf(blocks: readonly Block[], places: Place[], declared: Declared[] = []): Outline {
  const outline: Outline[number][] = [];
  const add = (node: Node): "skip" | undefined => {
    if (node.type === "signature" && node.name && node.ids?.[0]) {
      declared.push([node.ids[0], node.name]);
    }
    if (node.type === "toctree") {
      const { at: _, entries, ...options } = node;
      outline.push({ ...options, entries: entries.map((entry) => placed(entry, places)) });
    }
    return node.type === "paragraph" || node.type === "signature" ? "skip" : undefined;
  };
  for (const block of blocks) {
    if (block.type === "section") outline.push(outlineSection(block, places));
    else walk(block, add);
  }
  return outline;
}

function outlineSection({ children, ids }: Section, places: Place[]): OutlineSection {
  const [heading] = children;
  const title = heading?.type === "heading" ? textOf(heading).replace(/\s+/g, " ") : "";
  const declared: Declared[] = [];
  const below = outlineOf(children, places, declared);
  const declarations = declared.length > 0 ? declared : undefined;
  return { type: "section", id: ids?.[0] ?? "", title, children: below, declarations };
}

function placed<T extends { at: Place }>({ at, ...rest }: T, places: Place[]): Placed<T> {
  return { ...rest, place: places.push(at) - 1 };
}
