import type { Element } from "hast";
import type * as tree from "../../tree/nodes.js";
import type { Handler } from "./context.js";
import { element, type Html, htmlText } from "./hast.js";
import { holeElement } from "./holes.js";
import { tag, withProperties } from "./tag.js";

export const codeBlock: Handler<tree.CodeBlock> = (node, { libraries }) => {
  const highlight = node.language ? libraries.highlighters.get(node.language) : undefined;
  const code = highlight ? highlight(node.value) : [htmlText(node.value)];
  const marked = node.firstLine !== undefined || node.emphasizedLines?.length;
  const children = marked ? markLines(node, code) : code;
  const { language } = node;
  const hole = language && holeElement({ kind: "code", language, children }, children);
  const pre = scrollable(tag("pre", node, hole ? [hole] : children));
  return isLongAndWide(node.value) ? withProperties(pre, { dataWide: true }) : pre;
};

/** Such a listing would have its scrollbar far below the lines that need it. */
function isLongAndWide(code: string): boolean {
  if (code.length < 2000) return false;
  const lines = code.split("\n");
  return lines.length > 100 && lines.some((line) => line.length > 80);
}

export const preformatted: Handler<tree.Preformatted> = (node, rendering) =>
  scrollable(tag("pre", node, rendering.all(node.children)));

/** Long lines scroll, and the keyboard must be able to scroll them. */
export function scrollable(pre: Element): Element {
  return withProperties(pre, { tabIndex: 0 });
}

function markLines({ firstLine, emphasizedLines }: tree.CodeBlock, code: Html[]): Html[] {
  const emphasized = new Set(emphasizedLines);
  return splitLines(code).flatMap((line, index) => {
    const dataLine = firstLine === undefined ? undefined : firstLine + index;
    const html = element(emphasized.has(index + 1) ? "mark" : "span", { dataLine }, line);
    return index === 0 ? [html] : [htmlText("\n"), html];
  });
}

/** A token that runs over several lines, such as a comment, is repeated on each. */
export function splitLines(nodes: readonly Html[]): Html[][] {
  const lines: Html[][] = [[]];
  for (const node of nodes) {
    const parts =
      node.type === "element"
        ? splitLines(node.children).map((children): Html => ({ ...node, children }))
        : node.value.split("\n").map(htmlText);
    for (const [index, part] of parts.entries()) {
      if (index === 0) lines.at(-1)?.push(part);
      else lines.push([part]);
    }
  }
  return lines;
}
