// The plain words of a piece of a page, the same whatever markup they were written in.
//
// A reference with no words of its own shows its target's title, which only another page knows.
// It is kept as its label between two marks, until `resolveReferences` is given the titles.

import { plainText } from "../../text/typography.js";
import type { DefinitionItem, Node } from "../../tree/nodes.js";

// Unicode's interlinear annotation marks, which are meant for such internal use.
const referenceStart = "\uFFF9";
const referenceEnd = "\uFFFB";
const reference = /\uFFF9([^\uFFF9\uFFFB]*)\uFFFB/g;

/** One spelling for `VIDIOC_G_FMT`, its reST label and its DocBook one, `book:vidioc-g-fmt`. */
export function labelKey(label: string): string {
  return label
    .slice(label.indexOf(":") + 1)
    .toLowerCase()
    .replaceAll("-", "_");
}

export function resolveReferences(prose: string, wordsFor: (label: string) => string): string {
  return prose.replace(reference, (_, label: string) => wordsFor(label));
}

/** Paragraphs set apart by a blank line, without tables, pictures and footnotes. */
export function proseOf(nodes: readonly Node[]): string {
  return paragraphsOf(nodes).join("\n\n");
}

export function paragraphsOf(nodes: readonly Node[], found: string[] = []): string[] {
  for (const node of nodes) {
    const words = paragraphOf(node);
    if (words) found.push(words);
    else if (words === undefined && "children" in node) paragraphsOf(node.children, found);
  }
  return found;
}

export function termsOf(item: DefinitionItem): string[] {
  return item.children.filter((part) => part.type === "term").map(lineOf);
}

export function definitionOf(item: DefinitionItem): string {
  return proseOf(item.children.filter((part) => part.type === "definition"));
}

export function joinProse(...parts: string[]): string {
  // Adding, unlike `join`, does not copy a description each time that it grows.
  return parts.reduce((all, part) => (all && part ? `${all}\n\n${part}` : all || part), "");
}

/** Undefined for a node that only holds other blocks. */
function paragraphOf(node: Node): string | undefined {
  switch (node.type) {
    case "table":
    case "figure":
    case "footnote":
    case "heading":
    case "declaration":
      return "";
    case "paragraph":
    case "rubric":
    case "attribution":
    case "term":
    case "line":
    case "preformatted":
      return lineOf(node);
    case "codeBlock":
    case "mathBlock":
    case "problem":
      return plainText(node.value);
    default:
      return undefined;
  }
}

/** The words of a node that holds inline content, on one line. */
export function lineOf(node: Node): string {
  return plainText(wordsOf(node));
}

function wordsOf(node: Node): string {
  if (node.type === "text") return node.value;
  if (node.type === "rawHtml") return "";
  if (node.type === "lineBreak") return " ";
  if ("value" in node) return node.value;
  if (!("children" in node)) return "";
  if (node.type === "crossReference" && node.kind === "ref" && node.useTitle) {
    return referenceStart + labelKey(node.target) + referenceEnd;
  }
  let words = "";
  for (const child of node.children) words += wordsOf(child);
  if (node.type !== "span") return words;
  return node.tag === "sup" ? `^${words}` : node.tag === "q" ? `"${words}"` : words;
}
