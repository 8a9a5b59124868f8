// What a tree may hold once other people's plugins have been at it: nodes of their own types, and
// the fields by which mdast's plugins say how a node is to look in HTML.
import type { ElementContent, Properties } from "hast";
import type { VFile } from "vfile";
import type { Handler, Rendering } from "../emit/html/context.js";
import { handlers } from "../emit/html/handlers.js";
import { element, type Html, htmlText } from "../emit/html/hast.js";
import { isHole } from "../emit/html/holes.js";
import type { Node } from "../tree/nodes.js";

interface HtmlFields {
  readonly hName?: string;
  readonly hProperties?: Properties;
  readonly hChildren?: ElementContent[];
}

export function handlerFor(file: VFile): Handler<Node> {
  return (node, rendering) => {
    const { position, type } = node;
    const { hName, hProperties, hChildren } = (node as { data?: HtmlFields }).data ?? {};
    const isKnown = Object.hasOwn(handlers, type);
    if (!isKnown && !hName) {
      const reason = `a node of the unknown type "${type}" has no data.hName, so only its content is shown`;
      file.message(reason, { place: position, ruleId: "unknown-node", source: "kerndoc" });
    }
    const html = isKnown
      ? (handlers[type] as Handler<Node>)(node, rendering)
      : contentOf(node, rendering);
    let own = !Array.isArray(html) && html.type === "element" && !isHole(html) ? html : undefined;
    if (!own && (hName || hProperties || hChildren)) own = element("span", {}, [html].flat());
    if (!own) return html;
    own.tagName = hName ?? own.tagName;
    own.children = hChildren ?? own.children;
    Object.assign(own.properties, hProperties);
    return position ? Object.assign(own, { position }) : own;
  };
}

function contentOf(node: Node, rendering: Rendering): Html[] {
  if ("children" in node) return rendering.all(node.children);
  return "value" in node ? [htmlText(node.value)] : [];
}
