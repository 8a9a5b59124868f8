import { limits, pastLimit } from "../diagnostics/limits.js";
import type { ListedDeclaration } from "./declarations.js";
import type { LinkFault } from "./faults.js";
import type { Hierarchy } from "./hierarchy.js";
import type { SectionNumbers } from "./numbers.js";
import {
  firstSection,
  type Outline,
  type OutlineEntry,
  type OutlineToctree,
  type PageSummary,
} from "./summary.js";
import { builtInPages } from "./targets.js";

/** A line of a table of contents. */
export interface ContentsEntry {
  readonly title: string;
  readonly to: { readonly page: string; readonly id: string } | { readonly url: string };
  readonly number?: string | undefined;
  readonly children: readonly ContentsEntry[];
}

export interface ContentsInput {
  readonly pages: ReadonlyMap<string, PageSummary>;
  readonly hierarchy: Hierarchy;
  readonly numbers: ReadonlyMap<string, SectionNumbers>;
  readonly faults: LinkFault[];
}

/** Where in a table of contents some lines go. */
interface Position {
  /** How many more levels may be shown. */
  readonly depth: number;
  /** Whether the way here has passed a page that belongs somewhere else. */
  readonly isRepeat: boolean;
}

/**
 * What a toctree shows: its pages' sections, with their own toctrees unfolded in place.
 *
 * A page that is listed twice is unfolded twice, so the list could double at each level. The lines
 * that come from such a repeat are therefore limited. The other lines need no limit, since only the
 * ancestors of a page show them.
 */
export function contentsOf(
  top: OutlineToctree,
  owner: string,
  input: ContentsInput,
): ContentsEntry[] {
  const { pages, hierarchy, numbers, faults } = input;
  const open = new Set([owner]);
  let repeats = 0;
  const isCut = (): boolean => repeats > limits.repeatedContents;

  /** The lines of each item, for as long as the limit allows. */
  function linesOf<Item>(
    items: readonly Item[],
    { isRepeat }: Position,
    ofItem: (item: Item) => ContentsEntry[],
  ): ContentsEntry[] {
    const lines: ContentsEntry[] = [];
    for (const item of items) {
      if (isRepeat && ++repeats > limits.repeatedContents) break;
      for (const line of ofItem(item)) lines.push(line);
    }
    return lines;
  }

  function ofEntry(entry: OutlineEntry, holder: string, position: Position): ContentsEntry[] {
    const { kind, target, title } = entry;
    if (kind === "url") return [{ title: title ?? target, to: { url: target }, children: [] }];
    const page = pages.get(kind === "self" ? holder : target);
    if (!page) {
      const builtIn = builtInPages.get(target);
      const to = { page: target, id: "" };
      return builtIn ? [{ title: title ?? builtIn.title, to, children: [] }] : [];
    }
    const alone = { title: title ?? page.title, to: { page: page.name, id: "" }, children: [] };
    if (kind === "self") return [alone];
    if (open.has(page.name) || open.size > limits.nestingDepth) return [];
    const isRepeat = position.isRepeat || !hierarchy.isFirstEntry(entry);
    open.add(page.name);
    const here = { depth: position.depth, isRepeat };
    const entries = ofOutline(page.outline, page, here, 1);
    open.delete(page.name);
    if (isRepeat && isCut() && entries.length === 0) return [alone];
    const [only] = entries;
    const retitled = title !== undefined && only && page.outline.length === 1;
    if (retitled && firstSection(page.outline)) return [{ ...only, title }];
    // Sphinx leaves out a page without a heading, so that nothing leads to it.
    if (page.outline.length === 0) return [alone];
    const [first, ...rest] = ofDeclarations(page.listed?.["in "], page, here, 1);
    // Whatever comes first stands for the page.
    return first ? [{ ...first, to: alone.to }, ...rest, ...entries] : entries;
  }

  /** `level` is that of the outline within `page`. */
  function ofOutline(
    outline: Outline,
    page: PageSummary,
    position: Position,
    level: number,
  ): ContentsEntry[] {
    if (isTooDeep(page, position, level)) return [];
    return linesOf(outline, position, (item) => {
      if (item.type === "toctree") {
        if (item.hidden && !top.includeHidden) return [];
        return linesOf(hierarchy.entriesOf(item), position, (entry) =>
          ofEntry(entry, page.name, position),
        );
      }
      if (top.titlesOnly && level > 1) return ofOutline(item.children, page, position, level);
      const id = item === firstSection(page.outline) && !page.listed?.["in "] ? "" : item.id;
      const number = numbers.get(page.name)?.get(item.id);
      const below = { depth: position.depth - 1, isRepeat: position.isRepeat };
      const children = [
        ...ofDeclarations(page.listed?.[`in ${item.id}`], page, below, level + 1),
        ...ofOutline(item.children, page, below, level + 1),
      ];
      const following = ofDeclarations(page.listed?.[`after ${item.id}`], page, position, level);
      return [{ title: item.title, to: { page: page.name, id }, number, children }, ...following];
    });
  }

  function ofDeclarations(
    listed: readonly ListedDeclaration[] | undefined,
    page: PageSummary,
    position: Position,
    level: number,
  ): ContentsEntry[] {
    if (!listed || isTooDeep(page, position, level) || (top.titlesOnly && level > 1)) return [];
    const below = { depth: position.depth - 1, isRepeat: position.isRepeat };
    return linesOf(listed, position, ({ id, title, children }) => [
      {
        title,
        to: { page: page.name, id },
        children: ofDeclarations(children, page, below, level + 1),
      },
    ]);
  }

  const depth = top.maxDepth !== undefined && top.maxDepth > 0 ? top.maxDepth : limits.nestingDepth;
  return hierarchy.entriesOf(top).flatMap((entry) => {
    const wasCut = isCut();
    const lines = ofEntry(entry, owner, { depth, isRepeat: false });
    if (isCut() && !wasCut) {
      const excess = pastLimit("repeatedContents", `with "${entry.target}", this table`);
      const message = `${excess}, and is cut short; give it a :maxdepth:`;
      faults.push({ code: "toctree-limit", at: { page: owner, place: entry.place }, message });
    }
    return lines;
  });
}

function isTooDeep(
  { tocDepth = Infinity }: PageSummary,
  { depth }: Position,
  level: number,
): boolean {
  return depth <= 0 || level > tocDepth;
}
