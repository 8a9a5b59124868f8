import { sortedBy } from "../../../collections/order.js";
import { headingOf } from "../titles.js";
import {
  idOf,
  isElement,
  visitElements,
  type XmlElement,
  type XmlNode,
  xmlElement,
} from "../xml/nodes.js";

/** Fills in the media book's generated "List of Types", from the titles of its tables. */
export function withTypeIndex(book: XmlElement): XmlElement {
  const fill = (node: XmlNode): XmlNode => {
    if (!isElement(node)) return node;
    if (node.name === "#type-index") return typeIndex(node, book);
    return mayHoldIndex.has(node.name) ? { ...node, children: node.children.map(fill) } : node;
  };
  return { ...book, children: book.children.map(fill) };
}

const mayHoldIndex = new Set(["book", "part", "chapter", "appendix"]);

function typeIndex({ at }: XmlElement, book: XmlElement): XmlElement {
  const types = new Map<string, string>();
  visitElements(book, (element) => {
    const id = idOf(element);
    const type = id && /^(struct|union|enum) \w+$/.exec(headingOf(element) ?? "")?.[0];
    if (id && type) types.set(type, id);
  });
  const entries = sortedBy(types, ([type]) => type).map(([type, linkend]) =>
    xmlElement("indexentry", at, [xmlElement("link", at, [type], { linkend })]),
  );
  return xmlElement("index", at, [xmlElement("title", at, ["List of Types"]), ...entries]);
}
