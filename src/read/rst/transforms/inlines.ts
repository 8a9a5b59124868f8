import type { Inline, Node } from "../../../tree/nodes.js";
import { holdsInlines } from "../../../tree/text.js";
import { childrenOf } from "../../../tree/walk.js";
import { resolveDeferred } from "../deferred.js";
import type { Parser } from "../directive.js";
import { createSubstitutions } from "../substitutions.js";
import { smartenPunctuation } from "./punctuation.js";

/** Resolves the references and substitutions in each run of text, then sets its punctuation. */
export function finishInlines(node: Node, parser: Parser): void {
  if (holdsInlines(node)) {
    const resolved = resolveDeferred(node.children, parser);
    if (resolved !== node.children) trimAroundSubstitutions(resolved, parser);
    node.children = resolved;
    if (node.type !== "preformatted" && node.type !== "signature") {
      smartenPunctuation(resolved, parser);
    }
  } else {
    for (const child of childrenOf(node) ?? []) finishInlines(child, parser);
  }
}

function trimAroundSubstitutions(nodes: readonly Inline[], parser: Parser): void {
  const { left, right } = parser.state(createSubstitutions).trimming;
  for (const [index, node] of nodes.entries()) {
    const [before, after] = [nodes[index - 1], nodes[index + 1]];
    if (left.has(node) && before?.type === "text") before.value = before.value.trimEnd();
    if (right.has(node) && after?.type === "text") after.value = after.value.trimStart();
  }
}
