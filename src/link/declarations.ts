// The lines that a page's declarations get in a table of contents, as Sphinx words them.
import type { Declaration, Node, Root, Signature } from "../tree/nodes.js";
import { holdsInlines, textOf } from "../tree/text.js";

export interface ListedDeclaration {
  readonly id: string;
  readonly title: string;
  readonly children: ListedDeclaration[];
}

/** The declarations that open a section, or that follow it, by its id. "" is the page itself. */
export type ListedDeclarations = Record<`${"in" | "after"} ${string}`, ListedDeclaration[]>;

export function listedDeclarations(root: Root): ListedDeclarations {
  const listed: ListedDeclarations = {};
  const visitSection = (id: string, children: readonly Node[]): void => {
    let position: keyof ListedDeclarations = `in ${id}`;
    for (const child of children) {
      if (child.type === "section") {
        visitSection(child.ids?.[0] ?? "", child.children);
        position = `after ${child.ids?.[0]}`;
        continue;
      }
      const lines: ListedDeclaration[] = listed[position] ?? [];
      addLines(child, lines, "");
      if (lines.length > 0) listed[position] = lines;
    }
  };
  visitSection("", root.children);
  return listed;
}

/** A member of a Python class is named with its class, which `prefix` gives. */
function addLines(node: Node, lines: ListedDeclaration[], prefix: string): void {
  if (!("children" in node) || holdsInlines(node)) return;
  let inner = { lines, prefix };
  for (const child of node.children) {
    if (node.type !== "declaration" || child.type !== "signature") {
      addLines(child, inner.lines, inner.prefix);
    } else if (child.name && child.ids?.[0] && isListed(node, child.ids[0])) {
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

/** The second declaration of a name has its kind in its id, as in `c.foo-function`, and no line. */
function isListed({ classes }: Declaration, id: string): boolean {
  return !classes?.includes("unlisted") && !id.includes("-");
}

function isCalled({ kind }: Declaration, signature: Signature): boolean {
  return kind.endsWith("function") || (kind === "macro" && textOf(signature).includes("("));
}
