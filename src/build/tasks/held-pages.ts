import { type Links, linkPages } from "../../link/index.js";
import type { PageSummary } from "../../link/summary.js";
import type { Page } from "../../tree/nodes.js";
import type { Drawer } from "../desk.js";
import type { Document } from "../documents.js";
import { type Queue, takeFrom } from "../queue.js";
import { parseDocument } from "./parse.js";

/** Which pages a task is to work on. */
export interface PageWork {
  /** For each document's key, the names of the pages wanted of it. */
  readonly wanted: ReadonlyMap<string, readonly string[]>;
  /** The wanted documents that no thread holds, because their summaries came from the cache. */
  readonly unparsed: Queue<Document>;
  /** For workers, every summary as JSON, which crosses threads faster than objects do. */
  readonly summaries: string;
}

/**
 * This thread's share of the pages: those that it parsed, then those that nobody has. It lets go
 * of its trees on the way, unless it is to `keep` them for a later task.
 */
export async function* pagesFor(
  drawer: Drawer,
  work: PageWork,
  { keep = false } = {},
): AsyncGenerator<Page> {
  const wantedOf = (key: string, pages: readonly Page[]): Page[] => {
    const names = new Set(work.wanted.get(key));
    return pages.filter(({ name }) => names.delete(name));
  };
  for (const [key, pages] of drawer.trees) {
    if (!keep) drawer.trees.delete(key);
    yield* wantedOf(key, pages);
  }
  for (const document of takeFrom(work.unparsed)) {
    // What there is to report came from the cache with the summaries.
    yield* wantedOf(document.key, await parseDocument(document, drawer, () => {}));
  }
}

/** The main thread has linked the pages already, and has reported what is wrong with them. */
export function linksFor(drawer: Drawer, work: PageWork): Links {
  drawer.links ??= linkPages(JSON.parse(work.summaries) as PageSummary[], () => {});
  return drawer.links;
}
