import type { Element } from "hast";
import { type AutomaticLink, automaticLinks } from "../../link/automatic.js";
import type { ContentsEntry } from "../../link/contents.js";
import { followRelative } from "../../link/relative.js";
import { reportUnresolved } from "../../link/unresolved.js";
import type * as tree from "../../tree/nodes.js";
import type { Handler, Rendering } from "./context.js";
import { element, type Html, htmlText } from "./hast.js";
import { tag, withProperties } from "./tag.js";
import { fragment, isUnsafeUrl, pageUrl, schemeOf } from "./urls.js";

/** A link around the node's children, or around `words` in their place. Links do not nest. */
export function anchor(
  node: tree.Node & { children: tree.Inline[] },
  href: string,
  rendering: Rendering,
  words?: string,
): Element {
  const { inLink } = rendering;
  rendering.inLink = true;
  const children = words === undefined ? rendering.all(node.children) : [htmlText(words)];
  rendering.inLink = inLink;
  return inLink ? tag("span", node, children) : withProperties(tag("a", node, children), { href });
}

export const link: Handler<tree.Link> = (node, rendering) => {
  const href = checkedUrl(node.url, rendering);
  if (href === undefined) return tag("span", node, rendering.all(node.children));
  return anchor(node, href, rendering);
};

/** Undefined for a URL that is unsafe, or that would lead nowhere in the site. */
function checkedUrl(url: string, { page, links, report, at }: Rendering): string | undefined {
  if (isUnsafeUrl(url)) {
    report("unsafe-link", at, `will not link to "${url}"`);
    return undefined;
  }
  if (schemeOf(url) !== undefined || url.startsWith("//")) return url;
  const { to, exact } = followRelative(url, page, links.resolve);
  if (!exact) report("dead-link", at, `the site has nothing at "${url}"`);
  return to && pageUrl(page.name, to.page, to.id);
}

export const crossReference: Handler<tree.CrossReference> = (node, rendering) => {
  const { kind, target, scope, prefer } = node;
  const { page, links, report } = rendering;
  const to = links.resolve({
    kind,
    target,
    scope,
    prefer,
    from: kind === "c" ? undefined : page.name,
  });
  if (to) {
    const href = pageUrl(page.name, to.page, to.id);
    return anchor(node, href, rendering, node.useTitle ? to.title : undefined);
  }
  reportUnresolved(node, rendering.at, report);
  const children = rendering.all(node.children);
  return node.ids?.length ? tag("span", node, children) : children;
};

export const footnoteReference: Handler<tree.FootnoteReference> = (node) =>
  withProperties(tag("a", node, [htmlText(`[${node.label}]`)], "footnote-reference"), {
    href: fragment(node.target),
  });

export const text: Handler<tree.Text> = ({ value }, rendering) => {
  const { page, inProse, inLink } = rendering;
  const namespace = page.tree.automaticLinks?.namespace;
  if (!inProse || inLink || namespace === undefined) return htmlText(value);
  const { resolve } = rendering.links;
  const found = automaticLinks(value, { page: page.name, namespace, resolve });
  if (found.length === 0) return htmlText(value);
  const parts: Html[] = [];
  let done = 0;
  for (const link of found) {
    parts.push(htmlText(value.slice(done, link.start)));
    parts.push(automaticAnchor(link, value.slice(link.start, link.end), page.name));
    done = link.end;
  }
  parts.push(htmlText(value.slice(done)));
  return parts;
};

function automaticAnchor(link: AutomaticLink, words: string, from: string): Element {
  if (link.kind === "commit") return element("a", { href: link.url }, [htmlText(words)]);
  const href = pageUrl(from, link.to.page, link.to.id);
  if (link.kind === "page") return element("a", { href }, [htmlText(link.to.title ?? words)]);
  return element("a", { href }, [element("code", {}, [htmlText(words)])]);
}

export const toctree: Handler<tree.Toctree> = (node, rendering) => {
  const { page, links } = rendering;
  const position = rendering.toctrees++;
  const entries = node.hidden ? [] : links.contents(page.name, position);
  if (entries.length === 0) return node.ids?.length ? tag("span", node, []) : [];
  const caption = node.caption
    ? [element("p", { className: ["title"] }, [htmlText(node.caption)])]
    : [];
  return tag("div", node, [...caption, contentsList(entries, page.name)], "toctree");
};

export function contentsList(entries: readonly ContentsEntry[], from: string): Element {
  const items = entries.map(({ title, to, number, children }) => {
    const words = htmlText(number ? `${number}. ${title}` : title);
    const href = "url" in to ? to.url : pageUrl(from, to.page, to.id);
    const line = isUnsafeUrl(href) ? words : element("a", { href }, [words]);
    return element("li", {}, children.length > 0 ? [line, contentsList(children, from)] : [line]);
  });
  return element("ul", {}, items);
}
