import type { Element, ElementContent, Properties, Text } from "hast";

export type Html = ElementContent;

/**
 * hastscript's `h` without its selector and property parsing, which would cost more than all the
 * rest of rendering an article. Properties take their hast names.
 */
export function element(tagName: string, properties: Properties, children: Html[] = []): Element {
  return { type: "element", tagName, properties, children };
}

export function htmlText(value: string): Text {
  return { type: "text", value };
}

export function textIn(tagName: string, text: string, className?: string): Element {
  return element(tagName, className ? { className: [className] } : {}, [htmlText(text)]);
}

export function childElements({ children }: Element): Element[] {
  return children.filter((child) => child.type === "element");
}

/** Marks what kerndoc adds inside an article, so that it can be told from the document. */
export function added(node: Element): Element {
  node.properties.dataAdded = true;
  return node;
}
