// `check` renders a page only to find faults, so it skips a page in which rendering can find none.
// A handler that reports a fault, or adds a reference that must lead somewhere, needs its type of
// node in this list.
import type { Node, Root } from "../../tree/nodes.js";
import { walk } from "../../tree/walk.js";

const checkedTypes = new Set<Node["type"]>(["link", "image", "math", "mathBlock", "rawHtml"]);

export function renderingMayFindFaults(tree: Root): boolean {
  let may = false;
  walk(tree, (node) => {
    may ||= node.type === "crossReference" ? node.kind !== "c" : checkedTypes.has(node.type);
    return undefined;
  });
  return may;
}
