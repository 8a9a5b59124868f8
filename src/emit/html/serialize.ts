// rehype-stringify works out its options anew for every attribute and text, which made it a fifth
// of a whole build. This writes the same bytes for ordinary HTML, as a test holds it to, and
// leaves the rest to the library.
import type { Element, Properties, RootContent, Text } from "hast";
import { find, html as htmlSchema, type Info } from "property-information";
import rehypeStringify from "rehype-stringify";
import { unified } from "unified";
import { type HoleElement, isHole } from "./holes.js";

const library = unified().use(rehypeStringify).freeze();

export function serialize(nodes: readonly RootContent[]): string {
  const serializer = new Serializer();
  serializer.write(nodes);
  return serializer.take();
}

interface Markup extends Text {
  readonly isMarkup: true;
}

/** A node for HTML that is text already. It must come from this serializer, never from a document. */
export function markup(html: string): Markup {
  return { type: "text", value: html, isMarkup: true };
}

export class Serializer {
  private html = "";

  /** `onHole` is called in place of writing a hole. */
  constructor(private readonly onHole?: (hole: HoleElement) => void) {}

  write(nodes: readonly RootContent[]): void {
    for (const node of nodes) {
      if (node.type === "text") {
        this.html += "isMarkup" in node ? node.value : escaped(node.value, inText);
      } else if (node.type !== "element" || !this.writeElement(node)) {
        this.html += library.stringify({ type: "root", children: [node] });
      }
    }
  }

  /** What has been written since the last time. */
  take(): string {
    const { html } = this;
    this.html = "";
    return html;
  }

  /** False if the element is one for the library. */
  private writeElement(node: Element): boolean {
    const { tagName, properties, children } = node;
    const tag = tags.get(tagName);
    if (!tag) {
      if (!this.onHole || !isHole(node)) return false;
      this.onHole(node);
      return true;
    }
    const attributes = serializeAttributes(properties);
    if (attributes === undefined || (tag.end === "" && children.length > 0)) return false;
    this.html += attributes === "" ? tag.bareStart : `${tag.start}${attributes}>`;
    this.write(children);
    this.html += tag.end;
    return true;
  }
}

interface Tags {
  readonly start: string;
  readonly bareStart: string;
  readonly end: string;
}

const ordinary =
  "a abbr article b blockquote body button caption cite code colgroup dd del details dfn div dl dt " +
  "em figcaption figure footer h1 h2 h3 h4 h5 h6 head header html i ins kbd label li main mark nav " +
  "ol p pre q section small span strong sub summary sup table tbody td th thead title tr ul var";
const empty = "br col hr img input link meta wbr";

const tags = new Map<string, Tags>([
  ...ordinary.split(" ").map((name) => tagsOf(name, `</${name}>`)),
  ...empty.split(" ").map((name) => tagsOf(name, "")),
]);

function tagsOf(name: string, end: string): [string, Tags] {
  return [name, { start: `<${name}`, bareStart: `<${name}>`, end }];
}

function serializeAttributes(properties: Properties): string | undefined {
  let html = "";
  for (const key in properties) {
    const value = properties[key];
    if (value === undefined || value === null || value === false) continue;
    const info = infoOf(key);
    if (!info) return undefined;
    if (value === true) html += ` ${info.attribute}`;
    else if (info.boolean || info.overloadedBoolean || info.commaSeparated) return undefined;
    else if (!Number.isNaN(value)) {
      const text = Array.isArray(value) ? value.join(" ").trim() : String(value);
      html += ` ${info.attribute}="${escaped(text, inAttribute)}"`;
    }
  }
  return html;
}

const infos = new Map<string, Info>();

/** Undefined for a name that would need escaping. */
function infoOf(key: string): Info | undefined {
  let info = infos.get(key);
  if (!info && /^[a-zA-Z]+$/.test(key)) {
    info = find(htmlSchema, key);
    infos.set(key, info);
  }
  return info;
}

const inText = /[<&]/g;
const inAttribute = /[\0"&'`]/g;

function escaped(text: string, special: RegExp): string {
  // A failed test resets the pattern's position, and so does the replacing after a match.
  return special.test(text) ? text.replace(special, characterReference) : text;
}

function characterReference(character: string): string {
  return `&#x${character.charCodeAt(0).toString(16).toUpperCase()};`;
}
