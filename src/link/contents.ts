import { limits } from "../diagnostics/limits.js";
import type { Hierarchy } from "./hierarchy.js";
import type { SectionNumbers } from "./numbers.js";
import {
  firstSection,
  type Outline,
  type OutlineEntry,
  type OutlineToctree,
  type PageSummary,
} from "./summary.js";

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
}

/** Pages that list each other many times over could otherwise make a list without end. */
const mostLines = 100_000;

/** What a toctree shows: its pages' sections, with their own toctrees unfolded in place. */
export function contentsOf(
  top: OutlineToctree,
  owner: string,
  input: ContentsInput,
): ContentsEntry[] {
  const { pages, hierarchy, numbers } = input;
  const open = new Set([owner]);
  let lines = 0;

  function ofToctree(toctree: OutlineToctree, holder: string, depth: number): ContentsEntry[] {
    return hierarchy.entriesOf(toctree).flatMap((entry) => ofEntry(entry, holder, depth));
  }

  function ofEntry(entry: OutlineEntry, holder: string, depth: number): ContentsEntry[] {
    const { kind, target, title } = entry;
    if (kind === "url") return [{ title: title ?? target, to: { url: target }, children: [] }];
    const page = pages.get(kind === "self" ? holder : target);
    if (!page || ++lines > mostLines) return [];
    const alone = { title: title ?? page.title, to: { page: page.name, id: "" }, children: [] };
    if (kind === "self") return [alone];
    if (open.has(page.name) || open.size > limits.nestingDepth) return [];
    open.add(page.name);
    const entries = ofOutline(page.outline, page, depth, 1);
    open.delete(page.name);
    const [only] = entries;
    const retitled = title !== undefined && only && page.outline.length === 1;
    if (retitled && firstSection(page.outline)) return [{ ...only, title }];
    // Sphinx leaves out a page without a heading, so that nothing leads to it.
    return page.outline.length === 0 ? [alone] : entries;
  }

  /** `depth` is how many more levels may be shown, and `level` the level within `page`. */
  function ofOutline(
    outline: Outline,
    page: PageSummary,
    depth: number,
    level: number,
  ): ContentsEntry[] {
    if (depth <= 0 || level > (page.tocDepth ?? Number.POSITIVE_INFINITY)) return [];
    return outline.flatMap((item): ContentsEntry[] => {
      if (item.type === "toctree") {
        return item.hidden && !top.includeHidden ? [] : ofToctree(item, page.name, depth);
      }
      if (top.titlesOnly && level > 1) return ofOutline(item.children, page, depth, level);
      const id = item === firstSection(page.outline) ? "" : item.id;
      const number = numbers.get(page.name)?.get(item.id);
      const children = ofOutline(item.children, page, depth - 1, level + 1);
      return [{ title: item.title, to: { page: page.name, id }, number, children }];
    });
  }

  const depth = top.maxDepth !== undefined && top.maxDepth > 0 ? top.maxDepth : limits.nestingDepth;
  return ofToctree(top, owner, depth);
}
