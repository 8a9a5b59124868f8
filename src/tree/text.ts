import type { Literal, Node, Strong, Text } from "./nodes.js";

export function text(value: string): Text {
  return { type: "text", value };
}

export function literal(value: string): Literal {
  return { type: "literal", children: [text(value)] };
}

export function strong(value: string): Strong {
  return { type: "strong", children: [text(value)] };
}

/** The words that a node shows, without markup. Blocks are set apart by a blank line. */
export function textOf(node: Node): string {
  if (node.type === "text") return node.value;
  if (holdsInlines(node)) return textOfAll(node.children);
  if (node.type === "comment" || node.type === "rawHtml" || node.type === "graph") return "";
  if (node.type === "lineBreak") return "\n";
  if ("value" in node) return node.value;
  if (!("children" in node)) return "";
  return node.children
    .map(textOf)
    .filter((words) => words !== "")
    .join("\n\n");
}

/** The words of a run of inline nodes. */
export function textOfAll(nodes: readonly Node[]): string {
  let words = "";
  for (const node of nodes) words += textOf(node);
  return words;
}

type InlineParent = Extract<Node, { type: (typeof inlineParentTypes)[number] }>;

export function holdsInlines(node: Node): node is InlineParent {
  return inlineParents.has(node.type);
}

const inlineParentTypes = [
  "heading",
  "paragraph",
  "rubric",
  "attribution",
  "term",
  "preformatted",
  "line",
  "caption",
  "signature",
  "emphasis",
  "strong",
  "literal",
  "span",
  "link",
  "crossReference",
  "download",
] as const;
const inlineParents: ReadonlySet<Node["type"]> = new Set(inlineParentTypes);
