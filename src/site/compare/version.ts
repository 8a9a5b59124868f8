// One release's version of an article, as a comparison needs it. It is read back from the HTML of
// the page, which takes a fraction of the time that parsing its document again would.
import { posix } from "node:path";
import type { Element, Properties } from "hast";
import { Parser } from "htmlparser2";
import { find, html as htmlSchema } from "property-information";
import { element, type Html, htmlText } from "../../emit/html/hast.js";
import { fillingOf } from "../../emit/html/holes.js";
import { fillTemplate, type Template } from "../../emit/html/template.js";
import { schemeOf } from "../../emit/html/urls.js";
import type { ContentsEntry } from "../../link/contents.js";
import type { PageLinks } from "../../link/references.js";
import { percentDecoded } from "../../text/percent.js";
import { plainText } from "../../text/typography.js";

/**
 * The URL at which a comparison finds a file, given by its path from the top of its release.
 * Undefined if the site lacks it.
 */
export type Locate = (target: string) => string | undefined;

/** The words of an article, which are the same wherever its links lead and however it is wrapped. */
export function wordsOfArticle(template: Template): string {
  const html = Buffer.concat(fillTemplate(template, fillingOf("", noLinks))).toString();
  return plainText(html.replace(blockTag, " ").replace(/<[^>]*>/g, ""));
}

const noLinks = { destinations: [], contents: [], sectionNumbers: [] };
const blockTag = /<\/?(?:p|div|h\d|li|d[dt]|t[dh]|pre|br|caption|figcaption)\b[^>]*>/g;

/** One new section would show as a change to every heading after it, so none is numbered. */
export function versionHtml(page: string, template: Template, links: PageLinks): string {
  const unnumbered = (entries: readonly ContentsEntry[]): ContentsEntry[] =>
    entries.map(({ title, to, children }) => ({ title, to, children: unnumbered(children) }));
  const contents = links.contents.map(unnumbered);
  const filling = fillingOf(page, { ...links, contents, sectionNumbers: [] });
  return Buffer.concat(fillTemplate(template, filling)).toString();
}

/**
 * The nodes of the article `html` of `page`. Ids are left out, since both versions would bring the
 * same ones. A link that leads out of the site stays as words. `titled` links say where they lead.
 */
export function parseVersion(html: string, page: string, locate: Locate, titled: boolean): Html[] {
  const open = [element("article", {})];
  let properties: Properties = {};
  const parser = new Parser(
    {
      onattribute(name, value, quote) {
        const { property, spaceSeparated, number } = find(htmlSchema, name);
        if (quote === undefined) properties[property] = true;
        else if (spaceSeparated) properties[property] = value.split(" ");
        else properties[property] = number ? Number(value) : value;
      },
      onopentag(name) {
        open.push(element(name, properties));
        properties = {};
      },
      ontext(text) {
        const { children } = open.at(-1) as Element;
        const last = children.at(-1);
        if (last?.type === "text") last.value += text;
        else children.push(htmlText(text));
      },
      onclosetag() {
        const node = open.pop() as Element;
        if (!isBareAnchor(node)) open.at(-1)?.children.push(relocated(node, page, locate, titled));
      },
    },
    { lowerCaseTags: false, lowerCaseAttributeNames: false },
  );
  parser.end(html);
  return open[0]?.children ?? [];
}

/** A link target or a permalink, which shows nothing. */
function isBareAnchor({ tagName, children, properties }: Element): boolean {
  return children.length === 0 && (tagName === "a" || (tagName === "span" && "id" in properties));
}

/** Changes the node, which has just been parsed. */
function relocated(node: Element, page: string, locate: Locate, titled: boolean): Element {
  const { properties } = node;
  properties.id &&= undefined;
  const key = node.tagName === "img" ? "src" : "href";
  const url = properties[key];
  if (typeof url === "string" && !url.startsWith("//") && !schemeOf(url)) {
    const [target, fragment] = targetOf(url, page);
    const found = locate(target);
    properties[key] = found && (titled ? found : found + fragment);
    if (titled && node.tagName === "a") properties.title = target + fragment;
  }
  return node;
}

function targetOf(url: string, page: string): [target: string, fragment: string] {
  const hash = url.includes("#") ? url.indexOf("#") : url.length;
  const path = url.slice(0, hash);
  const target =
    path === "" ? `${page}.html` : posix.join(posix.dirname(page), percentDecoded(path));
  return [target, url.slice(hash)];
}
