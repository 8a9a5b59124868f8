// The lines that a page's declarations get in a table of contents, as Sphinx words them.
import type { Declaration, Node, Root, Signature } from "../tree/nodes.js";
import { holdsInlines, textOf } from "../tree/text.js";

export interface ListedDeclaration {
  readonly id: string;
  readonly title: string;
  readonly children: ListedDeclaration[];
}

/** By the id of the section that they stand in, or "" for those before the first. */
export function listedDeclarations(root: Root): Record<string, ListedDeclaration[]> {
  const bySection: Record<string, ListedDeclaration[]> = {};
  const visitSection = (id: string, children: readonly Node[]): void => {
    const lines: ListedDeclaration[] = [];
    for (const child of children) {
      if (child.type === "section") visitSection(child.ids?.[0] ?? "", child.children);
      else addLines(child, lines, "");
    }
    if (lines.length > 0) bySection[id] = lines;
  };
  visitSection("", root.children);
  return bySection;
}

/** A member of a Python class is named with its class, which `prefix` gives. */
function addLines(node: Node, lines: ListedDeclaration[], prefix: string): void {
  if (!("children" in node) || holdsInlines(node)) return;
  let inner = { lines, prefix };
  for (const child of node.children) {
    if (node.type !== "declaration" || child.type !== "signature") {
      addLines(child, inner.lines, inner.prefix);
    } else if (child.name && child.ids?.[0] && !node.classes?.includes("unlisted")) {
      const name = prefix + child.name;
      const line = {
        id: child.ids[0],
        title: isCalled(node, child) ? `${name}()` : name,
        children: [],
      };
      lines.push(line);
      inner = { lines: line.children, prefix: node.kind === "py:class" ? `${name}.` : "" };
    }
  }
}

function isCalled({ kind }: Declaration, signature: Signature): boolean {
  return kind.endsWith("function") || (kind === "macro" && textOf(signature).includes("("));
}
