// A version is a rendered article on its way to a comparison. The two versions of a page are
// rendered on any two threads, so they travel as compact JSON, tied to no place in a site.
import { posix } from "node:path";
import { unescape as unescapeUrl } from "node:querystring";
import type { Element, Properties } from "hast";
import { element, type Html, htmlText } from "../html/hast.js";
import { schemeOf } from "../html/urls.js";

export interface Version {
  readonly packed: string;
  /** The files that it links to or shows, from the top of its release. */
  readonly targets: readonly string[];
}

/** The URL at which a comparison finds a version's target; undefined if the site lacks it. */
export type Locate = (target: string) => string | undefined;

type Packed = string | [tagName: string, properties: PackedProperties, children: Packed[]];
type PackedProperties = Properties & { toTarget?: [target: string, fragment: string] };

/** Ids are left out, since both versions would bring the same ones. */
export function packVersion(article: Element, page: string): Version {
  const targets = new Set<string>();
  const pack = (nodes: readonly Html[]): Packed[] => {
    const packed: Packed[] = [];
    for (const node of nodes) {
      if (node.type === "text") packed.push(node.value);
      else if (node.type === "element" && !isBareAnchor(node)) {
        packed.push([node.tagName, packProperties(node), pack(node.children)]);
      }
    }
    return packed;
  };
  const packProperties = (node: Element): PackedProperties => {
    const { id: _, ...properties } = node.properties;
    const key = urlProperty(node.tagName);
    const url = properties[key];
    if (typeof url !== "string" || url.startsWith("//") || schemeOf(url)) return properties;
    const toTarget = resolve(url, page);
    targets.add(toTarget[0]);
    return { ...properties, [key]: undefined, toTarget };
  };
  return { packed: JSON.stringify(pack(article.children)), targets: [...targets] };
}

/** A link that leads out of the site stays as words. `titled` links say where they lead. */
export function unpackVersion(packed: string, locate: Locate, titled: boolean): Html[] {
  const unpack = (node: Packed): Html => {
    if (typeof node === "string") return htmlText(node);
    const [tagName, { toTarget, ...properties }, children] = node;
    if (toTarget) {
      const [target, fragment] = toTarget;
      const url = locate(target);
      properties[urlProperty(tagName)] = url && (titled ? url : url + fragment);
      if (titled && tagName === "a") properties.title = target + fragment;
    }
    return element(tagName, properties, children.map(unpack));
  };
  return (JSON.parse(packed) as Packed[]).map(unpack);
}

function urlProperty(tagName: string): string {
  return tagName === "img" ? "src" : "href";
}

/** A link target or a permalink, which shows nothing. */
function isBareAnchor({ tagName, children, properties }: Element): boolean {
  return children.length === 0 && (tagName === "a" || (tagName === "span" && "id" in properties));
}

function resolve(url: string, page: string): [target: string, fragment: string] {
  const hash = url.includes("#") ? url.indexOf("#") : url.length;
  const path = url.slice(0, hash);
  const target = path === "" ? `${page}.html` : posix.join(posix.dirname(page), unescapeUrl(path));
  return [target, url.slice(hash)];
}
