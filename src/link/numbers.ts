// Section numbers, as Sphinx gives them. A `:numbered:` toctree counts the sections of the pages
// that it lists, and carries on through their own toctrees, to the depth that it asks for. A page
// is numbered once, by the first toctree that reaches it.
import { limits } from "../diagnostics/limits.js";
import type { Hierarchy } from "./hierarchy.js";
import { type Outline, type OutlineToctree, type PageSummary, toctreesIn } from "./summary.js";

/** "7.57.1", by the id of its section. */
export type SectionNumbers = ReadonlyMap<string, string>;

export function numberSections(
  pages: ReadonlyMap<string, PageSummary>,
  hierarchy: Hierarchy,
): Map<string, SectionNumbers> {
  const numbered = new Map<string, SectionNumbers>();
  const started = new Set<string>();
  let counters: number[] = [];

  function numberToctree(toctree: OutlineToctree, depth: number): void {
    if (depth === 0 || counters.length > limits.nestingDepth) return;
    for (const { kind, target } of hierarchy.entriesOf(toctree)) {
      const page = pages.get(target);
      if (kind !== "page" || !page || numbered.has(target) || started.has(target)) continue;
      const numbers = new Map<string, string>();
      numbered.set(target, numbers);
      numberOutline(page.outline, numbers, depth);
    }
  }

  function numberOutline(outline: Outline, numbers: Map<string, string>, depth: number): void {
    for (const item of outline) {
      if (item.type === "toctree") {
        numberToctree(item, depth);
        continue;
      }
      counters.push((counters.pop() ?? 0) + 1);
      if (depth > 0) numbers.set(item.id, counters.join("."));
      counters.push(0);
      numberOutline(item.children, numbers, depth - 1);
      counters.pop();
    }
  }

  for (const name of new Set([...hierarchy.order, ...pages.keys()])) {
    for (const toctree of toctreesIn(pages.get(name)?.outline ?? [])) {
      if (!toctree.numbered) continue;
      started.add(name);
      counters = [0];
      numberToctree(toctree, toctree.numbered);
    }
  }
  return numbered;
}
