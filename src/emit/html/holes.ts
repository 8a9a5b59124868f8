// A page is rendered as soon as it is read, before any other page is known. So its HTML has holes
// for all that depends on them: links, tables of contents, section numbers, the paths and sizes
// of pictures, and the slots where a site adds what the model knows. This file says what goes in
// each hole once the release is linked.
import type { Element, Properties } from "hast";
import { type AutomaticLink, withoutOverlaps } from "../../link/automatic.js";
import type { ContentsEntry } from "../../link/contents.js";
import type { PageLinks } from "../../link/references.js";
import { element, type Html, htmlText } from "./hast.js";
import { isUnsafeUrl, pageUrl, relativeUrl } from "./urls.js";

/** `Content` is HTML in either of its forms: nodes, or a template. */
export type Hole<Content> =
  | LinkHole<Content>
  | ToctreeHole
  /** What a `<pre>` holds. Plugins look for its language in a `<code>` element around that. */
  | { readonly kind: "code"; readonly language: string; readonly children: Content }
  /** Running text, of which parts become links if they name something that exists. */
  | { readonly kind: "prose"; readonly text: string; readonly links: readonly AutomaticLink[] }
  | { readonly kind: "sectionNumber"; readonly id: string }
  /** An `<img>`, less its size. `path` counts from the top of the release. */
  | { readonly kind: "picture"; readonly path: string; readonly properties: Properties }
  /** A link to the copy of a file, whose `path` counts from there too. */
  | {
      readonly kind: "download";
      readonly path: string;
      readonly properties: Properties;
      readonly children: Content;
    }
  /** The link from a declaration to its line, which moves more often than the page changes. */
  | { readonly kind: "source"; readonly id: string }
  | { readonly kind: "slot"; readonly slot: unknown };

export interface LinkHole<Content> {
  readonly kind: "link";
  readonly reference: number;
  readonly children: Content;
  /** What it shows if it leads nowhere, where that differs because it may then hold other links. */
  readonly unlinked?: Content | undefined;
  /** Its id and classes. */
  readonly properties?: Properties | undefined;
  /** Show the title of its destination in place of the children. */
  readonly useTitle?: boolean | undefined;
  /** It is inside another link, and links do not nest. */
  readonly nested?: boolean | undefined;
  /** If it leads nowhere, its children still get an element around them. */
  readonly keepsElement?: boolean | undefined;
}

interface ToctreeHole {
  readonly kind: "toctree";
  readonly toctree: number;
  readonly caption: string | undefined;
  readonly properties: Properties;
}

/** A hole among nodes. Its children are the words that it is likely to show. */
export interface HoleElement extends Element {
  readonly hole: Hole<Html[]>;
}

/** In pixels. */
export interface PictureSize {
  readonly width: number;
  readonly height: number;
}

export type PictureSizes = readonly (readonly [path: string, size: PictureSize])[];

/** What the holes of one page are filled from. */
export interface Filling {
  readonly page: string;
  readonly links: Pick<PageLinks, "destinations" | "contents">;
  readonly sectionNumbers: ReadonlyMap<string, string>;
  readonly slot: (slot: unknown) => Html[];
  readonly pictures?: ReadonlyMap<string, PictureSize>;
  /** The new path of each picture or download whose own clashes with another's. */
  readonly renamed?: ReadonlyMap<string, string>;
  readonly source?: ((id: string) => Html[]) | undefined;
  readonly forPlugins?: boolean;
}

export function fillingOf(
  page: string,
  links: PageLinks,
  slot: Filling["slot"] = () => [],
): Filling {
  return { page, links, sectionNumbers: new Map(links.sectionNumbers), slot };
}

export function holeElement(hole: Hole<Html[]>, children: Html[] = []): HoleElement {
  return { type: "element", tagName: "hole", properties: {}, children, hole };
}

export function isHole(node: Element): node is HoleElement {
  return node.tagName === "hole" && "hole" in node;
}

/** `nodes` with every hole filled. */
export function fillNodes(nodes: readonly Html[], filling: Filling): Html[] {
  return nodes.flatMap((node): Html[] => {
    if (node.type !== "element") return [node];
    if (isHole(node)) return fillHole(node.hole, filling, (inner) => fillNodes(inner, filling));
    return [{ ...node, children: fillNodes(node.children, filling) }];
  });
}

/** `fillContent` fills the holes inside this one. */
export function fillHole<Content>(
  hole: Hole<Content>,
  filling: Filling,
  fillContent: (content: Content) => Html[],
): Html[] {
  switch (hole.kind) {
    case "link":
      return link(hole, filling, fillContent);
    case "prose":
      return prose(hole.text, hole.links, filling);
    case "code": {
      const code = fillContent(hole.children);
      const className = [`language-${hole.language}`];
      return filling.forPlugins ? [element("code", { className }, code)] : code;
    }
    case "toctree":
      return toctree(hole, filling);
    case "sectionNumber": {
      const number = filling.sectionNumbers.get(hole.id);
      return number ? [element("span", { className: ["number"] }, [htmlText(`${number}. `)])] : [];
    }
    case "picture": {
      // Without a size, one that loaded late would move the text that is being read.
      const size = filling.pictures?.get(hole.path);
      const properties = { ...hole.properties, src: copyUrl(hole.path, filling) };
      return [element("img", { ...properties, ...(size && { ...size, loading: "lazy" }) })];
    }
    case "download": {
      const properties = { ...hole.properties, href: copyUrl(hole.path, filling) };
      return [element("a", properties, fillContent(hole.children))];
    }
    case "source":
      return filling.source?.(hole.id) ?? [];
    case "slot":
      return filling.slot(hole.slot);
  }
}

function copyUrl(path: string, { page, renamed }: Filling): string {
  return relativeUrl(page, renamed?.get(path) ?? path);
}

function link<Content>(
  hole: LinkHole<Content>,
  { page, links }: Filling,
  fillContent: (content: Content) => Html[],
): Html[] {
  const { properties = {} } = hole;
  const to = links.destinations[hole.reference];
  if (!to) {
    const children = fillContent(hole.unlinked ?? hole.children);
    return hole.keepsElement ? [element("span", properties, children)] : children;
  }
  const title = hole.useTitle ? to.title : undefined;
  const children = title === undefined ? fillContent(hole.children) : [htmlText(title)];
  if (hole.nested) return [element("span", properties, children)];
  return [element("a", { ...properties, href: pageUrl(page, to.page, to.id) }, children)];
}

function prose(text: string, candidates: readonly AutomaticLink[], filling: Filling): Html[] {
  const { destinations } = filling.links;
  const found = candidates.filter((one) => one.kind === "commit" || destinations[one.reference]);
  const parts: Html[] = [];
  let done = 0;
  for (const one of withoutOverlaps(found)) {
    parts.push(htmlText(text.slice(done, one.start)));
    parts.push(automaticAnchor(one, text.slice(one.start, one.end), filling));
    done = one.end;
  }
  parts.push(htmlText(text.slice(done)));
  return parts;
}

function automaticAnchor(link: AutomaticLink, words: string, { page, links }: Filling): Element {
  if (link.kind === "commit") return element("a", { href: link.url }, [htmlText(words)]);
  const to = links.destinations[link.reference] ?? { page, id: "" };
  const href = pageUrl(page, to.page, to.id);
  if (link.kind === "page" || (link.kind === "abi" && to.title)) {
    return element("a", { href }, [htmlText(to.title ?? words)]);
  }
  return element("a", { href }, [element("code", {}, [htmlText(words)])]);
}

function toctree({ toctree, caption, properties }: ToctreeHole, { page, links }: Filling): Html[] {
  const entries = links.contents[toctree] ?? [];
  if (entries.length === 0) return properties.id ? [element("span", properties)] : [];
  const title = caption ? [element("p", { className: ["title"] }, [htmlText(caption)])] : [];
  const classes = Array.isArray(properties.className) ? properties.className : [];
  const own = { ...properties, className: ["toctree", ...classes] };
  return [element("div", own, [...title, contentsList(entries, page)])];
}

export function contentsList(entries: readonly ContentsEntry[], from: string): Element {
  const items = entries.map(({ title, to, number, children }) => {
    const words = htmlText(number ? `${number}. ${title}` : title);
    const href = "url" in to ? to.url : pageUrl(from, to.page, to.id);
    const line = isUnsafeUrl(href) ? words : element("a", { href }, [words]);
    return element("li", {}, children.length > 0 ? [line, contentsList(children, from)] : [line]);
  });
  return element("ul", {}, items);
}
