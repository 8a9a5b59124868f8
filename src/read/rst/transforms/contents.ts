// The `contents` directive: a page's own table of contents, filled once its sections are known.
import { limits, pastLimit } from "../../../diagnostics/limits.js";
import type {
  Block,
  Container,
  Inline,
  ListItem,
  Node,
  Root,
  Section,
} from "../../../tree/nodes.js";
import { holdsInlines, text, textOfAll } from "../../../tree/text.js";
import { directive, type Options, type Parser } from "../directive.js";
import { addClasses, choice, classNames, flag, nonNegativeInteger } from "../options.js";
import { checkPlacement } from "../placement.js";
import { problem } from "../problems.js";
import { createTargets } from "../targets.js";

const options = {
  depth: nonNegativeInteger,
  local: flag,
  backlinks: choice("top", "entry", "none"),
  class: classNames,
};

function createRequests(): Map<Node, Options<typeof options>> {
  return new Map();
}

export const contents = directive({
  arguments: { optional: 1, spaces: true },
  options,
  run({ name: directiveName, arguments: [written], options, at }, parser) {
    checkPlacement({ name: directiveName, at }, parser);
    const topic: Container = { type: "container", kind: "contents", children: [], at };
    const title = parser.inlines(written ?? "Contents", at);
    if (written || !options.local) topic.children.push({ type: "heading", children: title, at });
    if (options.class) addClasses(topic, options.class);
    const targets = parser.state(createTargets);
    const name = textOfAll(title);
    const free = !targets.names.has(name.toLowerCase());
    const target = targets.pointAt(topic, free ? name : "", at);
    if (free) targets.add(name, target, false);
    parser.state(createRequests).set(topic, options);
    return [topic];
  },
});

export function buildContents(root: Root, parser: Parser): void {
  const requests = parser.state(createRequests);
  if (requests.size === 0) return;
  // Many tables of many sections would be quadratic, so they share the limit on expansion.
  const budget = { left: limits.entityExpansion };
  const visit = (parent: { children: Node[] }, section: Root | Section): void => {
    for (const [index, node] of parent.children.entries()) {
      const request = requests.get(node);
      if (request && node.type === "container") {
        const scope = request.local ? section : root;
        parent.children[index] = filled(node, scope, request, budget, parser);
      } else if ("children" in node && !holdsInlines(node)) {
        visit(node, node.type === "section" ? node : section);
      }
    }
  };
  visit(root, root);
}

/** What an entry costs beside its words. */
const ENTRY_COST = 256;

function filled(
  topic: Container,
  scope: Root | Section,
  { depth = Infinity, backlinks = "entry" }: Options<typeof options>,
  budget: { left: number },
  parser: Parser,
): Block {
  const { ids, at = { file: parser.context.file, line: 0 } } = topic;
  if (budget.left < 0) {
    const message = pastLimit("entityExpansion", "this table of contents");
    return { ...problem({ code: "markup-limit", message }, ".. contents::", at, parser), ids };
  }
  const targets = parser.state(createTargets);
  const listOf = (blocks: readonly Block[], level: number): Block[] => {
    const items: ListItem[] = [];
    budget.left -= blocks.length;
    for (const section of blocks) {
      if (section.type !== "section" || section.children[0]?.type !== "heading") continue;
      const heading = section.children[0];
      const id = targets.newId();
      const children = withoutLinks(heading.children);
      budget.left -= ENTRY_COST * children.length + textOfAll(children).length;
      if (backlinks !== "none" && !heading.children.some(isLink)) {
        heading.backlink = backlinks === "entry" ? id : ids?.[0];
      }
      const link: Inline = { type: "link", url: `#${section.ids?.[0]}`, ids: [id], children };
      const below = level < depth ? listOf(section.children, level + 1) : [];
      items.push({
        type: "listItem",
        children: [{ type: "paragraph", children: [link], at }, ...below],
        at,
      });
    }
    return items.length > 0 ? [{ type: "list", children: items, at }] : [];
  };
  const list = listOf(scope.children, 1);
  if (list.length === 0) return { type: "target", ids, at };
  topic.children.push(...list);
  return topic;
}

function isLink({ type }: Inline): boolean {
  return type === "link" || type === "crossReference" || type === "footnoteReference";
}

/** A copy of a title that can stand inside a link. */
function withoutLinks(nodes: readonly Inline[]): Inline[] {
  return nodes.flatMap((node): Inline[] => {
    if (node.type === "footnoteReference" || node.type === "target") return [];
    if (node.type === "image") return [text(node.alt ?? "")];
    if (!("children" in node)) return [{ ...node }];
    const children = withoutLinks(node.children);
    return isLink(node) ? children : [{ ...node, ids: undefined, children }];
  });
}
