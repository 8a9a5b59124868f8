import type { Element } from "hast";
import type * as tree from "../../tree/nodes.js";
import type { Handler, Rendering } from "./context.js";
import { element, type Html, htmlText } from "./hast.js";
import { holeElement } from "./holes.js";
import { otherAnchors, tag, withProperties } from "./tag.js";
import { fragment } from "./urls.js";

export const section: Handler<tree.Section> = (node, rendering) => {
  const [first, ...rest] = node.children;
  rendering.depth++;
  const children =
    first?.type === "heading"
      ? [sectionHeading(first, node.ids?.[0], rendering), ...rendering.all(rest)]
      : rendering.all(node.children);
  rendering.depth--;
  return tag("section", node, children);
};

function sectionHeading(node: tree.Heading, id: string | undefined, rendering: Rendering): Element {
  const children = rendering.all(node.children);
  if (id !== undefined) {
    children.unshift(holeElement({ kind: "sectionNumber", id }));
    children.push(permalink(id));
  }

  return tag(`h${Math.min(rendering.depth, 6)}`, node, [...otherAnchors(node), ...children]);
}

/** The stylesheet gives it its sign, which keeps that out of copied text. */
export function permalink(id: string): Element {
  return element("a", { className: ["headerlink"], href: fragment(id), ariaLabel: "Link here" });
}

export const paragraph: Handler<tree.Paragraph> = (node, rendering) => {
  rendering.inProse = true;
  const children = rendering.all(node.children);
  rendering.inProse = false;
  return tag("p", node, children);
};

const listTypes = {
  arabic: undefined,
  loweralpha: "a",
  upperalpha: "A",
  lowerroman: "i",
  upperroman: "I",
} as const;

export const list: Handler<tree.List> = (node, rendering) => {
  const items = rendering.all(node.children);
  if (!node.numbering) return tag("ul", node, items);
  const start = node.start === 1 ? undefined : node.start;
  return withProperties(tag("ol", node, items), { type: listTypes[node.numbering], start });
};

export const definitionList: Handler<tree.DefinitionList> = (node, rendering) => {
  const ownClass = node.kind === "definition" ? undefined : `${node.kind}-list`;
  return tag("dl", node, rendering.all(node.children), ownClass);
};

export const definitionItem: Handler<tree.DefinitionItem> = (node, rendering) => {
  const children = rendering.all(node.children);
  return node.ids?.length ? tag("div", node, children) : children;
};

export const admonition: Handler<tree.Admonition> = (node, rendering) =>
  withProperties(tag("div", node, rendering.all(node.children), "admonition"), {
    dataKind: node.kind,
  });

const containerClasses = {
  plain: undefined,
  topic: "topic",
  sidebar: "aside",
  contents: "contents",
} as const;

export const container: Handler<tree.Container> = (node, rendering) => {
  const ownClass = containerClasses[node.kind];
  return tag("div", node, rendering.all(node.children), ownClass);
};

export const footnote: Handler<tree.Footnote> = (node, rendering) => {
  const [only, ...more] = node.backlinks;
  const back = (id: string, label: string): Element =>
    element("a", { href: fragment(id) }, [htmlText(label)]);
  const label = only && more.length === 0 ? back(only, node.label) : htmlText(node.label);
  const head: Html[] = [
    element("span", { className: ["label"] }, [htmlText("["), label, htmlText("]")]),
  ];
  if (more.length > 0) {
    const links = node.backlinks.map((id, index) => back(id, `${index + 1}`));
    head.push(element("span", { className: ["backrefs"] }, links));
  }
  return tag("div", node, [...head, element("div", {}, rendering.all(node.children))], "footnote");
};

export const declaration: Handler<tree.Declaration> = (node, rendering) => {
  const signatures = node.children.filter((child) => child.type === "signature");
  const body = node.children.filter((child) => child.type !== "signature");
  const children = [...rendering.all(signatures), element("dd", {}, rendering.all(body))];
  return tag("dl", node, children, "declaration");
};

export const signature: Handler<tree.Signature> = (node, rendering) => {
  const children = rendering.all(node.children);
  const id = node.ids?.[0];
  if (id) children.push(permalink(id), holeElement({ kind: "source", id }));
  return tag("dt", node, children, "signature");
};

export const figure: Handler<tree.Figure> = (node, rendering) =>
  tag("figure", node, rendering.all(node.children));

export const problem: Handler<tree.Problem> = (node) => {
  const message = element("p", { dataAdded: true }, [htmlText(node.message)]);
  const source = node.value === "" ? [] : [element("pre", { tabIndex: 0 }, [htmlText(node.value)])];
  return tag("div", node, [message, ...source], "problem");
};
