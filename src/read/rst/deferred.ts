// A reference can come before its target, so the inline parser leaves a stand-in with the right
// words, and says here what to put in its place once the whole page is read.
import type { Inline } from "../../tree/nodes.js";
import type { Parser } from "./directive.js";

function createDeferred(): Map<Inline, () => Inline[]> {
  return new Map();
}

export function defer(standIn: Inline, parser: Parser, resolve: () => Inline[]): Inline {
  parser.state(createDeferred).set(standIn, resolve);
  return standIn;
}

/** `nodes` with every stand-in replaced, at any depth. */
export function resolveDeferred(nodes: Inline[], parser: Parser): Inline[] {
  const deferred = parser.state(createDeferred);
  return deferred.size === 0 ? nodes : replaceStandIns(nodes, deferred);
}

function replaceStandIns(nodes: Inline[], deferred: Map<Inline, () => Inline[]>): Inline[] {
  let found = false;
  for (const node of nodes) {
    if (node.type === "text") continue;
    if ("children" in node) node.children = replaceStandIns(node.children, deferred);
    found ||= deferred.has(node);
  }
  return found ? nodes.flatMap((node) => deferred.get(node)?.() ?? node) : nodes;
}
