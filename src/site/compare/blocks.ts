// An article is compared as a flat list of blocks: paragraphs, headings, table rows, lines of code.
// Each remembers the elements around it, so that any run of blocks can be shown by itself. Nesting
// thus plays no part in alignment, and a DocBook page lines up with its version in reStructuredText.
import type { Element } from "hast";
import { splitLines } from "../../emit/html/code.js";
import { element, type Html } from "../../emit/html/hast.js";
import { withFixedColumns } from "./columns.js";

export interface Block {
  readonly kind: "prose" | "row" | "line";
  readonly html: Element;
  /** The elements around it, outermost first. Its neighbours share those that hold them too. */
  readonly holders: readonly Element[];
  /** How many of its holders began before it. */
  readonly continued: number;
}

const holderTags = new Set("div ul ol li dl dd blockquote figure table thead tbody".split(" "));
const inlineTags = new Set("a span code em strong sub sup kbd abbr cite br".split(" "));
/** These lay their children out themselves. */
const wholeClasses = new Set(["footnote", "math", "line"]);
/** Holders are repeated around each block that is shown alone, so anything deeper stays whole. */
const mostHolders = 16;

export function splitBlocks(article: readonly Html[]): Block[] {
  const blocks: Block[] = [];
  const add = (kind: Block["kind"], html: Element, holders: readonly Element[]): void => {
    blocks.push({ kind, html, holders, continued: sharedDepth(blocks.at(-1)?.holders, holders) });
  };
  const split = (nodes: readonly Html[], holders: readonly Element[]): void => {
    for (const node of wrapLooseText(nodes)) {
      if (node.tagName === "section") split(node.children, holders);
      // A comparison sizes the columns itself.
      else if (node.tagName === "colgroup") continue;
      else if (node.tagName === "tr") add("row", node, holders);
      else if (node.tagName === "pre") {
        const inside = [...holders, element("pre", {})];
        for (const line of splitLines(node.children))
          add("line", element("span", {}, line), inside);
      } else {
        const holder = holders.length < mostHolders ? asHolder(node) : undefined;
        if (holder) split(holder.children, [...holders, holder]);
        else add("prose", node, holders);
      }
    }
  };
  split(article, []);
  return blocks;
}

/** The blocks inside their holders again. A holder that began earlier is marked as going on. */
export function joinBlocks(blocks: readonly Block[]): Html[] {
  const top: Html[] = [];
  const open: Element[] = [];
  let previous: Block | undefined;
  for (const block of blocks) {
    open.length = sharedDepth(previous?.holders, block.holders);
    for (const { tagName, properties } of block.holders.slice(open.length)) {
      const dataContinued = (tagName === "li" && open.length < block.continued) || undefined;
      const copy = element(tagName, { ...properties, dataContinued });
      (open.at(-1)?.children ?? top).push(copy);
      open.push(copy);
    }
    (open.at(-1)?.children ?? top).push(block.html);
    previous = block;
  }
  return top;
}

function sharedDepth(a: readonly Element[] | undefined, b: readonly Element[]): number {
  let depth = 0;
  while (depth < b.length && a?.[depth] === b[depth]) depth++;
  return depth;
}

/** The element, made ready to have its children shown apart; undefined if it must stay whole. */
function asHolder(node: Element): Element | undefined {
  const { tagName, properties } = node;
  const classes = Array.isArray(properties.className) ? properties.className : [];
  if (!holderTags.has(tagName) || classes.some((name) => wholeClasses.has(`${name}`))) {
    return undefined;
  }
  if (tagName === "table") return withFixedColumns(node);
  if (tagName === "ol") return withNumberedItems(node);
  // A term may stand without its definition here, which a screen reader would announce as a list.
  const role = tagName === "dl" ? "none" : undefined;
  return { ...node, properties: { ...properties, role, tabIndex: undefined } };
}

function withNumberedItems(list: Element): Element {
  let value = Number(list.properties.start ?? 1);
  const children = list.children.map((item) =>
    item.type === "element" && item.tagName === "li"
      ? { ...item, properties: { ...item.properties, value: `${value++}` } }
      : item,
  );
  return { ...list, children };
}

/** Words that stand between blocks, such as an entry in a table of contents, make a block too. */
function wrapLooseText(nodes: readonly Html[]): Element[] {
  const elements: Element[] = [];
  let loose: Element | undefined;
  for (const node of nodes) {
    if (node.type === "element" && !inlineTags.has(node.tagName)) {
      elements.push(node);
      loose = undefined;
    } else if (loose) loose.children.push(node);
    else if (node.type === "element" || node.value.trim() !== "") {
      loose = element("div", { className: ["line"] }, [node]);
      elements.push(loose);
    }
  }
  return elements;
}
