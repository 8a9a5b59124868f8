// What a reader gets from a page, in a form that is the same for any theme.
import { posix } from "node:path";
import { unescape as percentDecoded } from "node:querystring";
import { Parser } from "htmlparser2";

export interface Outline {
  /** The words and symbols, in order. */
  words: string[];
  /** The headings, items, terms and so on, in order, by their tags. */
  blocks: string[];
  /** The tables, their rows and their cells with the spans, in order. */
  tables: string[];
  /** Where the links lead, from the top of the release. */
  links: Set<string>;
  anchors: Set<string>;
}

const BLOCKS = new Set("h1 h2 h3 h4 h5 h6 ul ol li dt pre caption".split(" "));

/** The other elements that end a word. */
const BREAKS = new Set(
  "p div blockquote figure dd td th br figcaption section aside hr".split(" "),
);

/** Any symbol counts as a word, but for the punctuation that a theme may add or typeset otherwise. */
const WORD = /[\p{L}\p{N}_]+|[^\s:;,—'"\p{Pi}\p{Pf}]/gu;

/** Sphinx's themes mark the content with a role, and kerndoc puts it in an article. */
const CONTENT = /<article\b|<div [^>]*role="main"/;

type Attributes = Record<string, string>;

/**
 * The classes of what a theme adds in words of its own: a heading's link to itself, the colon after
 * a field's name, and the links from a footnote to its uses.
 */
const THEME_CLASSES = new Set(["headerlink", "colon", "backrefs", "fn-backref"]);

/** Docutils numbers these by itself, so they change with any edit and no one links to them. */
const NUMBERED_ID = /^id\d+$/;

/** What of an element is compared. */
type Part = "all" | "targets" | "nothing";

function partOf(tag: string, attributes: Attributes, outer: Part): Part {
  const classes = attributes.class?.split(" ") ?? [];
  const isAddition = "data-added" in attributes || classes.some((one) => THEME_CLASSES.has(one));
  if (outer === "nothing" || isAddition) return "nothing";
  // Each side typesets formulas in its own way. Sphinx lists a page's translations by their English
  // names, and in 6.1 not at all. Of these only the links and anchors count.
  const isOwnWay =
    tag === "math" || classes.includes("math") || classes.includes("language-selection");
  return isOwnWay ? "targets" : outer;
}

/** `path` is the page's, from the top of the release. A page without content gives nothing. */
export function outlineOf(html: string, path: string): Outline | undefined {
  const start = html.search(CONTENT);
  if (start < 0) return undefined;
  const outline: Outline = {
    words: [],
    blocks: [],
    tables: [],
    links: new Set(),
    anchors: new Set(),
  };
  let text = "";
  /** One for each element that is open. */
  const open: Part[] = [];
  const parser = new Parser({
    onopentag(tag, attributes) {
      const part = partOf(tag, attributes, open.at(-1) ?? "all");
      open.push(part);
      if (BLOCKS.has(tag) || BREAKS.has(tag)) text += " ";
      if (part !== "nothing") addTargets(outline, tag, attributes, path);
      if (part === "all") addStructure(outline, tag, attributes);
    },
    ontext(more) {
      if (open.at(-1) === "all") text += more;
    },
    onclosetag(tag) {
      if (BLOCKS.has(tag) || BREAKS.has(tag)) text += " ";
      open.pop();
      if (open.length === 0) parser.pause();
    },
  });
  parser.write(html.slice(start));
  outline.words = text.match(WORD) ?? [];
  return outline;
}

function addTargets(outline: Outline, tag: string, { id, href }: Attributes, path: string): void {
  if (id && !NUMBERED_ID.test(id)) outline.anchors.add(id);
  const target = tag === "a" && href !== undefined ? targetOf(href, path) : path;
  if (target !== path) outline.links.add(target);
}

function addStructure(outline: Outline, tag: string, attributes: Attributes): void {
  const { colspan = "1", rowspan = "1" } = attributes;
  if (BLOCKS.has(tag)) outline.blocks.push(tag);
  if (tag === "table" || tag === "tr") outline.tables.push(tag);
  if (tag === "td" || tag === "th") outline.tables.push(`${tag}:${colspan}x${rowspan}`);
}

function targetOf(href: string, path: string): string {
  const url = percentDecoded(href);
  if (/^[\w+.-]+:/.test(url)) return url;
  const [file = "", anchor] = url.split("#");
  const page = file === "" ? path : posix.join(posix.dirname(path), file);
  return anchor && !NUMBERED_ID.test(anchor) ? `${page}#${anchor}` : page;
}
