// The labels that `:ref:` can reach from other pages.
import type { Block, Label, Node, Root } from "../../../tree/nodes.js";
import { textOf } from "../../../tree/text.js";
import { createTitleSources } from "../blocks/section.js";
import type { Parser } from "../directive.js";
import { normalizeName } from "../names.js";
import { followAliases } from "../references.js";
import { createTargets } from "../targets.js";

export function collectLabels(root: Root, parser: Parser): void {
  const targets = parser.state(createTargets);
  for (const [name, { target, explicit, ambiguous }] of targets.names) {
    if (!explicit || ambiguous) continue;
    const found = followAliases(target.destination, targets);
    if ("fault" in found) parser.context.report("unknown-target", target.at, found.fault);
    if (!("node" in found) || found.node.type === "footnote") continue;
    const label: Label = { kind: "ref", name, id: found.id, at: target.at };
    const title = titleOf(found.node);
    if (title) label.title = title;
    root.labels.push(label);
  }
  for (const label of sectionLabels(root, parser)) root.labels.push(label);
}

/** What a reference to `node` shows if it has no text of its own. */
function titleOf(node: Node): string | undefined {
  switch (node.type) {
    case "section":
    case "definitionList":
    case "definitionItem":
      return node.children[0] && titleOf(node.children[0]);
    case "heading":
    case "term":
    case "rubric":
      return textOf(node);
    case "table":
    case "figure": {
      const children: readonly Node[] = node.children;
      const caption = children.find(({ type }) => type === "caption");
      return caption && textOf(caption);
    }
    case "toctree":
      return node.caption;
    default:
      return undefined;
  }
}

/** As `autosectionlabel` makes them: `page:title`. Of two equal titles, the later has the label. */
function sectionLabels(root: Root, parser: Parser): Iterable<Label> {
  const sources = parser.state(createTitleSources);
  const labels = new Map<string, Label>();
  const visit = (blocks: readonly Block[], depth: number): void => {
    if (depth >= parser.settings.sectionLabelDepth) return;
    for (const section of blocks) {
      if (section.type !== "section" || !section.at) continue;
      const title = titleOf(section);
      const name = normalizeName(`${parser.context.name}:${sources.get(section) ?? title}`);
      labels.set(name, { kind: "ref", name, id: section.ids?.[0] ?? "", title, at: section.at });
      visit(section.children, depth + 1);
    }
  };
  visit(root.children, 0);
  return labels.values();
}
