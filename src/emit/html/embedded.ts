// HTML and TeX that an author wrote into a document. A library reads each.
import { pastLimit } from "../../diagnostics/limits.js";
import type * as tree from "../../tree/nodes.js";
import { scrollable } from "./code.js";
import type { Handler } from "./context.js";
import { element, type Html, htmlText } from "./hast.js";
import { anchorOnly, tag } from "./tag.js";

export const rawHtml: Handler<tree.RawHtml> = (node, { libraries, report, at }) => {
  const html = libraries.rawHtml?.safeHtml(node.value);
  // The author's elements do not carry the node's id, so a label before them needs an anchor.
  if (html) return [anchorOnly(node), html].flat();
  report("bad-html", at, pastLimit("nestingDepth", "this HTML"));
  return tag("code", node, [htmlText(node.value)]);
};

export const math: Handler<tree.InlineMath | tree.MathBlock> = (node, rendering) => {
  const display = node.type === "mathBlock";
  let children: Html[];
  try {
    children = rendering.libraries.math?.mathMl(node.value, display) ?? [];
  } catch (error) {
    const reason = error instanceof Error ? error.message.trim().split("\n")[0] : String(error);
    rendering.report("bad-math", rendering.at, `cannot read this formula: ${reason}`);
    children = [element("code", {}, [htmlText(node.value)])];
  }
  return display
    ? scrollable(tag("div", node, children, "math"))
    : tag("span", node, children, "math");
};
