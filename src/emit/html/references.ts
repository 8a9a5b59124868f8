import type { Element } from "hast";
import { automaticLinks, mayHoldLinks } from "../../link/automatic.js";
import type * as tree from "../../tree/nodes.js";
import type { Handler, Rendering } from "./context.js";
import { type Html, htmlText } from "./hast.js";
import { holeElement, type LinkHole } from "./holes.js";
import { anchorOnly, propertiesOf, tag, withProperties } from "./tag.js";
import { fragment, isUnsafeUrl, pageUrl, schemeOf } from "./urls.js";

type InlineParent = tree.Node & { children: tree.Inline[] };

/** A link around the node's children. Links do not nest. */
export function anchor(node: InlineParent, href: string, rendering: Rendering): Element {
  const children = childrenInLink(node, rendering);
  if (rendering.inLink) return tag("span", node, children);
  return withProperties(tag("a", node, children), { href });
}

function childrenInLink(node: InlineParent, rendering: Rendering): Html[] {
  const { inLink } = rendering;
  rendering.inLink = true;
  const children = rendering.all(node.children);
  rendering.inLink = inLink;
  return children;
}

export const link: Handler<tree.Link> = (node, rendering) => {
  const { url } = node;
  const { page, references, report, at } = rendering;
  const unlinked = (): Element => tag("span", node, rendering.all(node.children));
  if (isUnsafeUrl(url)) {
    report("unsafe-link", at, `will not link to "${url}"`);
    return unlinked();
  }
  if (schemeOf(url) !== undefined || url.startsWith("//")) return anchor(node, url, rendering);
  const to = references.addRelativeUrl(url, at, report);
  if (typeof to === "number") return linkHole(node, to, { keepsElement: true }, rendering);
  return to ? anchor(node, pageUrl(page.name, to.page, to.id), rendering) : unlinked();
};

export const crossReference: Handler<tree.CrossReference> = (node, rendering) => {
  const reference = rendering.references.addCrossReference(node, rendering.at);
  const keepsElement = node.ids?.length ? true : undefined;
  return linkHole(node, reference, { useTitle: node.useTitle, keepsElement }, rendering);
};

function linkHole(
  node: InlineParent,
  reference: number,
  { useTitle, keepsElement }: Pick<LinkHole<Html[]>, "useTitle" | "keepsElement">,
  rendering: Rendering,
): Element {
  const nested = rendering.inLink || undefined;
  const children = childrenInLink(node, rendering);
  const differs = !nested && node.children.some(mayBeLinked);
  const unlinked = differs ? rendering.all(node.children) : undefined;
  const properties = node.ids || node.classes ? propertiesOf(node) : undefined;
  return holeElement(
    { kind: "link", reference, children, unlinked, properties, useTitle, nested, keepsElement },
    children,
  );
}

/** Whether a node may give a link, and so look another way inside one. */
function mayBeLinked(node: tree.Inline): boolean {
  if (node.type === "text") return mayHoldLinks(node.value);
  if (node.type === "literal") return node.children.some((child) => child.type !== "text");
  if (node.type === "emphasis" || node.type === "strong" || node.type === "span") {
    return node.children.some(mayBeLinked);
  }
  return true;
}

export const footnoteReference: Handler<tree.FootnoteReference> = (node) =>
  withProperties(tag("a", node, [htmlText(`[${node.label}]`)], "footnote-reference"), {
    href: fragment(node.target),
  });

export const text: Handler<tree.Text> = ({ value }, { page, references, inProse, inLink }) => {
  const namespace = page.tree.automaticLinks?.namespace;
  if (!inProse || inLink || namespace === undefined || !mayHoldLinks(value)) return htmlText(value);
  const links = automaticLinks(value, { page: page.name, namespace, references });
  if (links.length === 0) return htmlText(value);
  return holeElement({ kind: "prose", text: value, links }, [htmlText(value)]);
};

export const toctree: Handler<tree.Toctree> = (node, rendering) => {
  const position = rendering.toctrees++;
  if (node.hidden) return anchorOnly(node);
  return holeElement({
    kind: "toctree",
    toctree: rendering.references.addToctree(position),
    caption: node.caption,
    properties: propertiesOf(node),
  });
};
