import type { Node } from "./nodes.js";

/** Nodes have many shapes, and V8 reads a missing property of those far faster than it tests `in`. */
export function childrenOf(node: Node): readonly Node[] | undefined {
  return (node as { children?: readonly Node[] }).children;
}

/** Visits `node` and all below it in document order. Returning "skip" leaves out the children. */
export function walk(node: Node, visit: (node: Node) => "skip" | undefined): void {
  if (visit(node) === "skip") return;
  const children = childrenOf(node);
  if (!children) return;
  for (let at = 0; at < children.length; at++) walk(children[at] as Node, visit);
}
