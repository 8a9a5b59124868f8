// The parser gives each HTML tag in a paragraph as a node of its own, beside the text it styles.
// The tags that our tree has nodes for become those nodes. Any other is left for the sanitizer.
import { limits } from "../../diagnostics/limits.js";
import type { Place } from "../../diagnostics/place.js";
import type { Inline, Span } from "../../tree/nodes.js";
import type { ReadContext } from "../reader.js";
import { imageOf, linkOf } from "./links.js";

const attributePatterns = {
  alt: attributePattern("alt"),
  href: attributePattern("href"),
  src: attributePattern("src"),
  title: attributePattern("title"),
};

type AttributeName = keyof typeof attributePatterns;

/** The value is in double quotes, in single quotes, or in none. */
function attributePattern(name: string): RegExp {
  return new RegExp(`\\s${name}=(?:"([^"]*)"|'([^']*)'|(\\S+))`, "i");
}

interface Tag {
  name: string;
  closing: boolean;
  attribute(name: AttributeName): string | undefined;
}

const styles = new Map<string, "strong" | "emphasis" | "literal">([
  ["b", "strong"],
  ["strong", "strong"],
  ["i", "emphasis"],
  ["em", "emphasis"],
  ["code", "literal"],
  ["samp", "literal"],
  ["tt", "literal"],
]);

const spans = new Map<string, Span["tag"]>([
  ...(["sub", "sup", "cite", "abbr", "kbd", "var", "dfn", "q", "del"] as const).map(
    (tag) => [tag, tag] as const,
  ),
  ["s", "del"],
  ["strike", "del"],
]);

/** Turns each pair of tags among `nodes` into the parent of what lies between them. */
export function pairTags(nodes: readonly Inline[], at: Place, context: ReadContext): Inline[] {
  const done: Inline[] = [];
  const open: { tag: Tag; index: number }[] = [];
  for (const node of nodes) {
    const tag = node.type === "rawHtml" ? parseTag(node.value) : undefined;
    const opening = open.at(-1);
    if (tag?.closing && opening?.tag.name === tag.name) {
      open.pop();
      const children = done.splice(opening.index).slice(1);
      for (const inline of element(opening.tag, children, at, context)) done.push(inline);
      continue;
    }
    if (tag && !tag.closing && isPaired(tag) && open.length < limits.nestingDepth) {
      open.push({ tag, index: done.length });
    }
    done.push((tag && emptyElement(tag, at, context)) ?? node);
  }
  return done;
}

function isPaired({ name, attribute }: Tag): boolean {
  return styles.has(name) || spans.has(name) || (name === "a" && attribute("href") !== undefined);
}

function element(tag: Tag, children: Inline[], at: Place, context: ReadContext): Inline[] {
  const [type, span] = [styles.get(tag.name), spans.get(tag.name)];
  if (type) return [{ type, children }];
  if (!span) return linkOf(tag.attribute("href") ?? "", children, at, context);
  const title = tag.attribute("title");
  return [{ type: "span", tag: span, children, ...(title && { title }) }];
}

function emptyElement({ name, attribute }: Tag, at: Place, context: ReadContext) {
  if (name === "br") return { type: "lineBreak" } as const;
  const url = name === "img" ? attribute("src") : undefined;
  return url ? imageOf(url, attribute("alt") ?? "", at, context) : undefined;
}

/** Undefined unless the markup is one tag. */
export function parseTag(markup: string): Tag | undefined {
  const [, slash, name, attributes = ""] = /^<(\/?)([a-z]+)(\s[^<>]*|\/)?>$/i.exec(markup) ?? [];
  if (name === undefined) return undefined;
  const attribute = (wanted: AttributeName): string | undefined =>
    attributePatterns[wanted]
      .exec(attributes)
      ?.findLast((value) => value !== undefined)
      ?.replaceAll("&amp;", "&");
  return { name: name.toLowerCase(), closing: slash === "/", attribute };
}
