import { plainGlobMatcher } from "../text/glob.js";
import type { LinkFault } from "./faults.js";
import {
  type OutlineEntry,
  type OutlineToctree,
  type PageSummary,
  pageNamed,
  toctreesIn,
} from "./summary.js";
import { builtInPages } from "./targets.js";

/** How the toctrees of a release arrange its pages into one tree. */
export class Hierarchy {
  /** The pages in reading order: first those that the root leads to. */
  readonly order: string[] = [];
  private readonly expanded = new Map<OutlineToctree, readonly OutlineEntry[]>();
  private readonly parents = new Map<string, string>();
  private readonly placed = new Set<string>();
  private readonly firstEntries = new Set<OutlineEntry>();
  private readonly listed = new Set<string>();

  constructor(
    private readonly pages: ReadonlyMap<string, PageSummary>,
    root: string,
    private readonly faults: LinkFault[],
  ) {
    for (const page of pages.values()) {
      for (const toctree of toctreesIn(page.outline)) {
        const entries = this.expand(toctree, page.name);
        this.expanded.set(toctree, entries);
        for (const { kind, target } of entries) if (kind === "page") this.listed.add(target);
      }
    }
    this.descend(root);
    // A DocBook book beside the reStructuredText pages is a tree of its own.
    for (const name of pages.keys()) if (!this.listed.has(name)) this.descend(name);
  }

  /** A toctree's entries, with globs expanded and missing pages left out. */
  entriesOf(toctree: OutlineToctree): readonly OutlineEntry[] {
    return this.expanded.get(toctree) ?? [];
  }

  /** A page that several toctrees list belongs to the first that the root reaches. */
  parentOf(page: string): string | undefined {
    return this.parents.get(page);
  }

  /** Whether this is the entry by which its page belongs to its parent. */
  isFirstEntry(entry: OutlineEntry): boolean {
    return this.firstEntries.has(entry);
  }

  isListed(page: string): boolean {
    return this.listed.has(page);
  }

  private expand(toctree: OutlineToctree, owner: string): OutlineEntry[] {
    const taken = new Set([owner]);
    const entries = toctree.entries.flatMap((entry): OutlineEntry[] => {
      if (entry.kind === "url" || entry.kind === "self") return [entry];
      const names = entry.kind === "glob" ? this.glob(entry.target, taken) : [entry.target];
      const found = names.flatMap((name) =>
        builtInPages.has(name) ? name : (pageNamed(this.pages, name)?.name ?? []),
      );
      if (found.length === 0) {
        const message = `the table of contents lists "${entry.target}", and there is no such page`;
        const at = { page: owner, place: entry.place };
        this.faults.push({ code: "toctree-missing-page", at, message });
      }
      for (const name of found) taken.add(name);
      return found.map((target) => ({ ...entry, kind: "page", target }));
    });
    return toctree.reversed ? entries.reverse() : entries;
  }

  private glob(pattern: string, taken: ReadonlySet<string>): string[] {
    const matches = plainGlobMatcher(pattern);
    return [...this.pages.keys()].filter((name) => matches(name) && !taken.has(name));
  }

  /** Depth first, with a stack of its own: a chain of pages can be as long as the tree is large. */
  private descend(root: string): void {
    const pending: { parent?: string; entry?: OutlineEntry }[] = [{}];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { parent, entry } = next;
      const page = this.pages.get(entry?.target ?? root);
      if (!page) continue;
      if (this.placed.has(page.name)) {
        if (entry && parent !== undefined && this.isWithin(parent, page.name)) {
          const message = `"${page.name}" leads to this table of contents`;
          const at = { page: parent, place: entry.place };
          this.faults.push({ code: "toctree-cycle", at, message });
        }
        continue;
      }
      this.place(page.name, parent);
      if (entry) this.firstEntries.add(entry);
      const entries = toctreesIn(page.outline).flatMap((toctree) => this.entriesOf(toctree));
      for (const child of entries.reverse()) {
        if (child.kind === "page") pending.push({ parent: page.name, entry: child });
      }
    }
  }

  private place(page: string, parent: string | undefined): void {
    this.order.push(page);
    this.placed.add(page);
    if (parent !== undefined) this.parents.set(page, parent);
  }

  private isWithin(page: string, ancestor: string): boolean {
    for (let at: string | undefined = page; at !== undefined; at = this.parents.get(at)) {
      if (at === ancestor) return true;
    }
    return false;
  }
}
