import type { Element, Properties } from "hast";
import type { Node } from "../../tree/nodes.js";
import type { Handler } from "./context.js";
import { element, type Html } from "./hast.js";

/** An element for `node`, with its classes and its main id. `render.ts` places the other ids. */
export function tag(name: string, node: Node, children: Html[], ownClass?: string): Element {
  return element(name, propertiesOf(node, ownClass), children);
}

export function propertiesOf(node: Node, ownClass?: string): Properties {
  const properties: Properties = {};
  if (node.ids?.length) properties.id = node.ids[0];
  if (node.classes?.length) {
    properties.className = ownClass ? [ownClass, ...node.classes] : [...node.classes];
  } else if (ownClass) properties.className = [ownClass];
  return properties;
}

export function withProperties(html: Element, properties: Properties): Element {
  Object.assign(html.properties, properties);
  return html;
}

/** The handler of a node that is one element around its children. */
export function plain(name: string, ownClass?: string): Handler<Node & { children: Node[] }> {
  return (node, rendering) => tag(name, node, rendering.all(node.children), ownClass);
}

/** An element has one id, so each further one of `node` becomes an empty span. */
export function otherAnchors({ ids }: Node): Element[] {
  return ids ? ids.slice(1).map((id) => element("span", { id })) : [];
}

/** The handler of a node that shows nothing, but that links may lead to. */
export function anchorOnly(node: Node): Html | Html[] {
  return node.ids?.length ? tag("span", node, []) : [];
}
