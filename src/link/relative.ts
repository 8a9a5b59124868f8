import { posix } from "node:path";
import type { Page } from "../tree/nodes.js";
import { percentDecoded } from "../tree/percent.js";
import { walk } from "../tree/walk.js";
import type { Destination, Query } from "./targets.js";

export interface RelativeLink {
  /** Undefined if not even its page exists. */
  readonly to: Destination | undefined;
  /** Whether it leads just where its author meant. */
  readonly exact: boolean;
}

/**
 * Where a URL without a scheme leads within the release. Sphinx copies such a URL unseen, and many
 * are dead: they name a C file, or an anchor that has gone. One that names a page's source file
 * is taken to mean the page.
 */
export function followRelative(
  url: string,
  from: Page,
  resolve: (query: Query) => Destination | undefined,
): RelativeLink {
  const [path = "", anchor = ""] = url.split("#", 2).map(percentDecoded);
  if (path === "") {
    const exact = anchor === "" || idsOf(from).has(anchor);
    return { to: exact ? { page: from.name, id: anchor } : undefined, exact };
  }
  const name = posix
    .join(posix.dirname(from.name), path.replace(/\?.*/s, ""))
    .replace(/\/$/, "/index")
    .replace(/\.(?:html|rst|md|txt)$/, "");
  const to = resolve({ kind: "doc", target: name, anchor });
  return { to, exact: to?.id === anchor };
}

const knownIds = new WeakMap<Page, Set<string>>();

function idsOf(page: Page): ReadonlySet<string> {
  const known = knownIds.get(page);
  if (known) return known;
  const ids = new Set<string>();
  walk(page.tree, (node) => {
    for (const id of node.ids ?? []) ids.add(id);
    return undefined;
  });
  knownIds.set(page, ids);
  return ids;
}
