import { type PageReferences, ReferenceList, type ReferenceUse } from "../../link/references.js";
import type { Node } from "../../tree/nodes.js";
import type { Asset, Handler, Rendering, RenderOptions } from "./context.js";
import { handlers } from "./handlers.js";
import type { Html } from "./hast.js";
import { loadLibraries } from "./libraries.js";
import { otherAnchors } from "./tag.js";

export interface RenderedArticle {
  /** With holes. */
  readonly nodes: Html[];
  readonly references: PageReferences;
  readonly uses: readonly ReferenceUse[];
  readonly assets: readonly Asset[];
}

/** A page's document as HTML, without seeing any other page. The tree is left as it is. */
export async function renderArticle(options: RenderOptions): Promise<RenderedArticle> {
  const { page, decorate, handler } = options;
  const references = new ReferenceList(page);
  const rendering: Rendering = {
    ...options,
    libraries: await loadLibraries(page.tree),
    references,
    assets: [],
    at: { file: page.file, line: 0 },
    depth: 0,
    toctrees: 0,
    inProse: false,
    inLink: false,
    all(nodes) {
      const html: Html[] = [];
      for (const node of nodes) {
        if (node.at) rendering.at = node.at;
        const result = (handler ?? (handlers[node.type] as Handler<Node>))(node, rendering);
        if (node.ids && node.ids.length > 1) placeAnchors(otherAnchors(node), result, html);
        if (Array.isArray(result)) {
          for (const part of result) html.push(part);
          continue;
        }
        if (decorate && node.at && result.type === "element") decorate(node, result);
        html.push(result);
      }
      return html;
    },
  };
  const nodes = rendering.all([page.tree]);
  const { assets } = rendering;
  return { nodes, references: references.references, uses: references.uses, assets };
}

/** Elements whose parent allows no span beside them. */
const holdsItsAnchors = new Set(["li", "dt", "dd", "section"]);

/** Puts the anchors of a node's further ids inside its element, or just before it. */
function placeAnchors(anchors: readonly Html[], result: Html | Html[], before: Html[]): void {
  const own = !Array.isArray(result) && result.type === "element" ? result : undefined;
  const inner = own?.tagName === "tr" ? own.children[0] : undefined;
  if (inner?.type === "element") inner.children = [...anchors, ...inner.children];
  else if (own && holdsItsAnchors.has(own.tagName)) own.children = [...anchors, ...own.children];
  else for (const anchor of anchors) before.push(anchor);
}
