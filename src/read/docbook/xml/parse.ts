// Parses one file or entity by itself, with fast-xml-parser, and leaves its entity references in
// place. Parsing each piece apart keeps true lines, and keeps a fault within the piece that has it.

import { createRequire } from "node:module";
import type * as FastXml from "fast-xml-parser";
import { InputError } from "../../../diagnostics/input-error.js";
import { limits } from "../../../diagnostics/limits.js";
import type { Place } from "../../../diagnostics/place.js";
import { malformed, nestingFault } from "./faults.js";
import { placeFinder } from "./lines.js";

export type ParsedNode = ParsedElement | Reference | string;

export interface ParsedElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>> | undefined;
  readonly children: ParsedNode[];
  readonly at: Place;
}

export interface Reference {
  readonly entity: string;
  readonly at: Place;
}

/** A node as fast-xml-parser gives it: `{[name]: children or text, ":@": attributes}`. */
type OrderedNode = Readonly<Record<string | symbol, unknown>>;

/** An entity may hold any number of elements, and the library wants one. */
const wrapper = "kerndoc-fragment";
/** Before each name, so that the library takes none of them for a property of `Object`. */
const prefix = "<";

const options: FastXml.X2jOptions = {
  preserveOrder: true,
  processEntities: false,
  captureMetaData: true,
  ignoreAttributes: false,
  attributeNamePrefix: prefix,
  transformTagName: (name) => (name.startsWith(prefix) ? name : prefix + name),
  trimValues: false,
  parseTagValue: false,
  cdataPropName: "#cdata",
  commentPropName: "#comment",
  maxNestedTags: limits.nestingDepth,
  jPath: false,
};

/** On first use, and as CommonJS: that build is one file, which loads in a quarter of the time. */
const require = createRequire(import.meta.url);
const library = (): typeof FastXml => require("fast-xml-parser");

/** Throws an `InputError` unless `content`, which starts at `start`, is well-formed. */
export function parseXml(content: string, start: Place): ParsedNode[] {
  const text = content.replace(/\r\n?/g, "\n");
  const xml = `<${wrapper}>${withoutQuotesInInstructions(text)}</${wrapper}>`;
  const parsed = parseOrdered(xml, start);
  if (parsed instanceof InputError) throw nestingFault(text, start) ?? parsed;
  const [root] = new Locator(xml, start).locate(parsed);
  return typeof root === "object" && "children" in root ? root.children : [];
}

const unparsedText = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<\?.*?(?:\?>|$)/gs;

/** A processing instruction may hold any text, but the library looks for a quote's partner. */
function withoutQuotesInInstructions(xml: string): string {
  if (!xml.includes("<?")) return xml;
  return xml.replace(unparsedText, (text) =>
    text.startsWith("<?") ? text.replace(/["']/g, " ") : text,
  );
}

/** If the library refuses the text, its reason. */
function parseOrdered(xml: string, start: Place): OrderedNode[] | InputError {
  const { XMLParser, XMLValidator } = library();
  // The validator refuses entity names with a dash, so references are checked when they are split.
  const result = XMLValidator.validate(xml.replaceAll("&", "_"));
  if (result !== true) {
    return malformed(result.err.msg, { file: start.file, line: start.line + result.err.line - 1 });
  }
  try {
    return new XMLParser(options).parse(xml);
  } catch (error) {
    return malformed(error instanceof Error ? error.message : String(error), start);
  }
}

/** Follows the library's nodes through the text, since it gives offsets for elements only. */
class Locator {
  private readonly placeAt: (offset: number) => Place;
  private readonly metadata = library().XMLParser.getMetaDataSymbol() as symbol;
  /** No `<` that is still to be met lies before this offset. */
  private offset = 0;

  constructor(
    private readonly xml: string,
    start: Place,
  ) {
    this.placeAt = placeFinder(xml, start);
  }

  locate(nodes: readonly OrderedNode[]): ParsedNode[] {
    const located: ParsedNode[] = [];
    for (const node of nodes) {
      const [key = ""] = Object.keys(node);
      if (key === "#text") {
        const text = String(node[key]);
        const start = this.xml.indexOf("<", this.offset) - text.length;
        splitReferences(text, (offset) => this.placeAt(start + offset), located);
      } else if (key === "#comment") {
        this.pass("<!--", "-->");
      } else if (key === "#cdata") {
        located.push(this.pass("<![CDATA[", "]]>"));
      } else if (key.startsWith(prefix)) {
        located.push(this.element(key, node));
      } else {
        this.pass("<?", "?>");
      }
    }
    return located;
  }

  private element(key: string, node: OrderedNode): ParsedElement {
    const { startIndex = this.offset, endIndex } = node[this.metadata] as FastXml.XMLMetaData;
    const at = this.placeAt(startIndex);
    this.offset = startIndex + 1;
    const children = this.locate(node[key] as OrderedNode[]);
    this.offset = endIndex ?? this.offset;
    return { name: key.slice(prefix.length), attributes: attributesOf(node), children, at };
  }

  /** Moves past the next construct, and returns what is between its delimiters. */
  private pass(open: string, close: string): string {
    const start = this.xml.indexOf("<", this.offset) + open.length;
    const end = this.xml.indexOf(close, start);
    this.offset = end + close.length;
    return this.xml.slice(start, end);
  }
}

function attributesOf(node: OrderedNode): Record<string, string> | undefined {
  const prefixed = node[":@"] as Record<string, string> | undefined;
  const entries = prefixed && Object.entries(prefixed);
  return entries && Object.fromEntries(entries.map(([key, value]) => [key.slice(1), value]));
}

const reference = /&(#\d+|#x[\da-fA-F]+|[\p{L}_:][\p{L}\d_:.-]*);/uy;

/** Adds to `nodes` the runs of `text` and the references between them. */
export function splitReferences(
  text: string,
  placeAt: (offset: number) => Place,
  nodes: ParsedNode[],
): void {
  let done = 0;
  for (let next = text.indexOf("&"); next !== -1; next = text.indexOf("&", done)) {
    reference.lastIndex = next;
    const entity = reference.exec(text)?.[1];
    const at = placeAt(next);
    if (entity === undefined) throw malformed('"&" starts no entity: write it as "&amp;"', at);
    if (next > done) nodes.push(text.slice(done, next));
    nodes.push({ entity, at });
    done = reference.lastIndex;
  }
  if (done < text.length) nodes.push(text.slice(done));
}
