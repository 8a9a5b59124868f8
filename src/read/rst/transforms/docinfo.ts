import type { Block, Root } from "../../../tree/nodes.js";
import { textOf } from "../../../tree/text.js";
import { walk } from "../../../tree/walk.js";

const mayPrecede: ReadonlySet<Block["type"]> = new Set(["comment", "target", "rawHtml", "problem"]);

/** A field list before all else is the page's metadata, of which Sphinx shows only two fields. */
export function takeDocinfo(root: Root): void {
  const index = root.children.findIndex(({ type }) => !mayPrecede.has(type));
  const list = root.children[index];
  if (list?.type !== "definitionList" || list.kind !== "field") return;
  const anchors = list.ids ?? [];
  const kept: Block[] = [];
  for (const { children, at } of list.children) {
    const [term, definition] = children;
    if (term?.type !== "term" || definition?.type !== "definition") continue;
    const name = textOf(term);
    if (/^(abstract|dedication)$/i.test(name)) {
      const heading: Block = { ...term, type: "heading" };
      kept.push({
        type: "container",
        kind: "topic",
        children: [heading, ...definition.children],
        at,
      });
    } else {
      root.metadata[name] = textOf(definition);
      for (const hidden of [term, definition]) {
        walk(hidden, ({ ids = [] }) => {
          for (const id of ids) anchors.push(id);
        });
      }
    }
  }
  if (anchors.length > 0) kept.unshift({ type: "target", ids: anchors, at: list.at });
  root.children = root.children.slice(0, index).concat(kept, root.children.slice(index + 1));
}
