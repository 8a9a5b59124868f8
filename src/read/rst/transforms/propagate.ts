import type { Node, Root } from "../../../tree/nodes.js";
import { holdsInlines } from "../../../tree/text.js";
import type { Parser } from "../directive.js";
import { addClasses } from "../options.js";
import { reportBadMarkup } from "../problems.js";
import { createTargets } from "../targets.js";

/**
 * Hands the ids of `.. _name:` and the classes of `.. class::` to the next block, even if that is
 * outside their parent. As in docutils, a comment or a footnote stops ids, and their anchor stays.
 */
export function propagateTargets(root: Root, parser: Parser): void {
  const { leading } = parser.state(createTargets);
  if (leading.size === 0) return;
  const parents = new Set<{ children: Node[] }>();
  /** The targets that have handed on all they had, and are taken out of `parents` at the end. */
  const emptied = new Set<Node>();
  let anchors: Node[] = [];
  let classes: string[] = [];
  let classesAt: Node["at"];

  const receive = (node: Node): void => {
    if (node.type !== "comment" && node.type !== "footnote") {
      for (const anchor of anchors.reverse()) {
        node.ids ??= [];
        node.ids.push(...(anchor.ids ?? []));
        const destination = leading.get(anchor)?.destination;
        if (destination && "node" in destination) destination.node = node;
        emptied.add(anchor);
      }
      // Sphinx prefers any other id of a section to one that looks generated.
      if (node.type === "section" && node.ids?.[0]?.startsWith("id")) {
        node.ids.push(...node.ids.splice(0, 1));
      }
    }
    anchors = [];
    if (classes.length > 0 && node.type !== "comment") {
      addClasses(node, classes);
      classes = [];
    }
  };

  const visit = (parent: { children: Node[] }): void => {
    for (const node of parent.children) {
      if (node.type === "target" && leading.has(node)) {
        parents.add(parent);
        if (node.ids) anchors.push(node);
        else emptied.add(node);
        if (node.classes) classesAt = node.at;
        for (const name of node.classes ?? []) classes.push(name);
        continue;
      }
      if (anchors.length > 0 || classes.length > 0) receive(node);
      if (!holdsInlines(node) && "children" in node) visit(node);
    }
  };

  visit(root);
  if (classes.length > 0 && classesAt) {
    reportBadMarkup("no block follows to take this class", classesAt, parser);
  }
  for (const parent of parents) {
    parent.children = parent.children.filter((node) => !emptied.has(node));
  }
}
