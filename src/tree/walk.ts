import type { Node } from "./nodes.js";

/** Visits `node` and all below it in document order. Returning "skip" leaves out the children. */
export function walk(node: Node, visit: (node: Node) => "skip" | undefined): void {
  if (visit(node) === "skip" || !("children" in node)) return;
  for (const child of node.children) walk(child, visit);
}
