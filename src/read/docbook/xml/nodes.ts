import type { Place } from "../../../diagnostics/place.js";
import { collapseWhitespace } from "../../../text/whitespace.js";

/** XML with its entities and includes expanded. Text is a string. */
export type XmlNode = XmlElement | string;

export interface XmlElement {
  /** Names that start with `#` are the reader's own: no document can spell them. */
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: readonly XmlNode[];
  readonly at: Place;
}

export const noAttributes: ReadonlyMap<string, string> = new Map();

export function xmlElement(
  name: string,
  at: Place,
  children: readonly XmlNode[] = [],
  attributes: Readonly<Record<string, string>> = {},
): XmlElement {
  return { name, attributes: new Map(Object.entries(attributes)), children, at };
}

export function isElement(node: XmlNode): node is XmlElement {
  return typeof node !== "string";
}

export function idOf({ attributes }: XmlElement): string | undefined {
  return attributes.get("id") || attributes.get("xml:id") || undefined;
}

export function childNamed(parent: XmlElement, ...names: string[]): XmlElement | undefined {
  return parent.children.find(
    (child): child is XmlElement => isElement(child) && names.includes(child.name),
  );
}

/** The children with one of `names`, and all the others, so that a caller cannot forget those. */
export function partition(
  nodes: readonly XmlNode[],
  ...names: string[]
): [named: XmlElement[], others: XmlNode[]] {
  const named: XmlElement[] = [];
  const others: XmlNode[] = [];
  for (const node of nodes) {
    if (isElement(node) && names.includes(node.name)) named.push(node);
    else others.push(node);
  }
  return [named, others];
}

/** Calls `visit` on `element` and every element below it, in document order. */
export function visitElements(element: XmlElement, visit: (element: XmlElement) => void): void {
  visit(element);
  for (const child of element.children) if (isElement(child)) visitElements(child, visit);
}

const asides = new Set(["footnote", "indexterm"]);

/** The text of a node as it is read in place, without its footnotes and index terms. */
export function xmlText(node: XmlNode): string {
  if (!isElement(node)) return node;
  if (asides.has(node.name)) return "";
  let text = "";
  for (const child of node.children) text += xmlText(child);
  return text;
}

/** The same on one line. */
export function wordsOf(node: XmlNode): string {
  return collapseWhitespace(xmlText(node));
}

export function isBlank(node: XmlNode): boolean {
  return !isElement(node) && !/[^ \t\n]/.test(node);
}
