// From markdown-it's tokens to our tree, in which headings open nested sections.
import type { Token } from "markdown-it";
import { UniqueNames } from "../../collections/unique-names.js";
import { lineCounter, type Place } from "../../diagnostics/place.js";
import type * as tree from "../../tree/nodes.js";
import type { Block, Inline } from "../../tree/nodes.js";
import { literal, text, textOfAll } from "../../tree/text.js";
import type { ReadContext } from "../reader.js";
import { checkDepth } from "./bounds.js";
import { headingLabel, imageOf, linkOf } from "./links.js";
import { pairTags, parseTag } from "./tags.js";
import { altOf, footnoteLabel, languageOf, type Tokens, tokenize } from "./tokens.js";

export function convertMarkdown(markdown: string, context: ReadContext): tree.Root {
  return new Converter(markdown, context).convert();
}

class Cursor {
  private position = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  peek(ahead: number): Token | undefined {
    return this.tokens[this.position + ahead];
  }

  /** The next token of the open element. At its end, undefined, and the element is closed. */
  next(): Token | undefined {
    const token = this.tokens[this.position++];
    return token?.nesting === -1 ? undefined : token;
  }
}

const taskMark = /^\[([ xX])\]\s+/;
/** Text that no inline rule would change. Most cells and many items are, and need no parser. */
const plainText = /^[a-z\d ,;()/'"+=#-]*$/i;

class Converter {
  private readonly tokens: Tokens;
  private readonly cursor: Cursor;
  private readonly lines: readonly string[];
  private readonly labels: tree.Label[] = [];
  private readonly ids = new UniqueNames();
  private readonly footnotes = new Map<string, tree.Footnote>();

  constructor(
    markdown: string,
    private readonly context: ReadContext,
  ) {
    this.tokens = tokenize(markdown, context.file);
    this.cursor = new Cursor(this.tokens.blocks);
    this.lines = markdown.split("\n");
  }

  convert(): tree.Root {
    const children = this.sections();
    const { labels } = this;
    const at = { file: this.context.file, line: 1 };
    return { type: "root", children, labels, symbols: [], indexEntries: [], metadata: {}, at };
  }

  private sections(): Block[] {
    const top: Block[] = [];
    const open: { section: tree.Section; depth: number }[] = [];
    for (let token = this.cursor.next(); token; token = this.cursor.next()) {
      if (token.type !== "heading_open") {
        this.addBlock(token, open.at(-1)?.section.children ?? top);
        continue;
      }
      const depth = Number(token.tag.slice(1));
      while ((open.at(-1)?.depth ?? 0) >= depth) open.pop();
      const at = this.placeOf(token);
      const { children, ids } = this.heading(at);
      const heading = { type: "heading", children, at } as const;
      const section: tree.Section = { type: "section", ids, at, children: [heading] };
      (open.at(-1)?.section.children ?? top).push(section);
      open.push({ section, depth });
    }
    return top;
  }

  /** Its anchor is the one that GitHub gives, since that is what authors link to. */
  private heading(at: Place): { children: Inline[]; ids: string[] } {
    const children = this.inlines(this.content(), at);
    const title = textOfAll(children);
    const slug = title.toLowerCase().replace(/[^\p{L}\p{M}\p{N} _-]/gu, "");
    const id = this.ids.claim(slug.replaceAll(" ", "-") || "section");
    this.labels.push({ kind: "ref", name: headingLabel(this.context.name, id), id, title, at });
    return { children, ids: [id] };
  }

  /** The rest of the open element. */
  private blocks(): Block[] {
    const blocks: Block[] = [];
    for (let token = this.cursor.next(); token; token = this.cursor.next()) {
      this.addBlock(token, blocks);
    }
    return blocks;
  }

  private addBlock(token: Token, blocks: Block[]): void {
    if (token.type === "reference_definition") return;
    // A footnote has no line of its own, so it takes that of its first block.
    const at = this.placeOf(token.map ? token : this.cursor.peek(0));
    const block = this.block(token, at);
    block.at = at;
    blocks.push(block);
  }

  private block(token: Token, at: Place): Block {
    const value = token.content.endsWith("\n") ? token.content.slice(0, -1) : token.content;
    switch (token.type) {
      case "paragraph_open":
        return { type: "paragraph", children: this.inlines(this.content(), at) };
      case "heading_open":
        return { type: "rubric", ...this.heading(at) };
      case "hr":
        return { type: "transition" };
      case "blockquote_open":
        return { type: "blockQuote", children: this.blocks() };
      case "bullet_list_open":
        return { type: "list", children: this.items() };
      case "ordered_list_open": {
        const start = Number(token.attrGet("start") ?? 1);
        return { type: "list", children: this.items(), numbering: "arabic", start };
      }
      case "code_block":
      case "fence": {
        const language = languageOf(token);
        return { type: "codeBlock", value, ...(language && { language }) };
      }
      case "html_block": {
        const html = { type: "rawHtml", value } as const;
        // The sanitizer lets no picture through, since it cannot tell where one is.
        if (parseTag(value)?.name !== "img") return html;
        return { type: "paragraph", children: pairTags([html], at, this.context) };
      }
      case "table_open":
        return { type: "table", children: this.rows() };
      case "footnote_reference_open":
        return this.footnoteBody(footnoteLabel(token));
      default:
        throw new Error(`Markdown has no block "${token.type}"`);
    }
  }

  /** The text of the open paragraph, heading or cell, which is then closed. */
  private content(): string {
    const content = this.cursor.next()?.content ?? "";
    this.cursor.next();
    return content;
  }

  private items(): tree.ListItem[] {
    const { cursor } = this;
    const items: tree.ListItem[] = [];
    for (let item = cursor.next(); item; item = cursor.next()) {
      const words = cursor.peek(0)?.type === "paragraph_open" ? cursor.peek(1) : undefined;
      const task = words && taskMark.exec(words.content);
      if (task) words.content = words.content.slice(task[0].length);
      const children = this.blocks();
      const [first] = children;
      if (task && first?.type === "paragraph") {
        first.children.unshift(text(task[1] === " " ? "☐ " : "☑ "));
      }
      items.push({ type: "listItem", children, at: this.placeOf(item) });
    }
    return items;
  }

  private rows(): tree.TableRow[] {
    const { cursor } = this;
    const rows: tree.TableRow[] = [];
    for (let part = cursor.next(); part; part = cursor.next()) {
      for (let row = cursor.next(); row; row = cursor.next()) {
        rows.push(this.row(this.placeOf(row), part.type === "thead_open"));
      }
    }
    return rows;
  }

  private row(at: Place, header: boolean): tree.TableRow {
    const given: string[] = [];
    while (this.cursor.next()) given.push(this.content());
    // markdown-it cuts each row to the width of the header, and those cells would be lost.
    const cells = header ? given : cellsOf(this.lines[at.line - 1] ?? "");
    const children = cells.map((cell): tree.TableCell => {
      const words = this.inlines(cell, at);
      const blocks: Block[] = words.length > 0 ? [{ type: "paragraph", children: words, at }] : [];
      return { type: "tableCell", children: blocks, at };
    });
    return { type: "tableRow", children, at, ...(header && { header }) };
  }

  /** Footnotes are numbered as they are first met. */
  private footnote(identifier: string): tree.Footnote {
    const label = String(this.footnotes.size + 1);
    const footnote = this.footnotes.get(identifier) ?? {
      type: "footnote",
      kind: "footnote",
      label,
      ids: [`footnote.${label}`],
      backlinks: [],
      children: [],
    };
    this.footnotes.set(identifier, footnote);
    return footnote;
  }

  private footnoteBody(identifier: string): Block {
    const footnote = this.footnote(identifier);
    const blocks = this.blocks();
    // A second definition is no footnote's, but it is shown.
    if (footnote.at) return { type: "container", kind: "plain", children: blocks };
    footnote.children = blocks;
    return footnote;
  }

  private footnoteReference(identifier: string): Inline {
    const { label, backlinks } = this.footnote(identifier);
    const id = `footnote.${label}.${backlinks.length + 1}`;
    backlinks.push(id);
    return { type: "footnoteReference", target: `footnote.${label}`, label, ids: [id] };
  }

  private inlines(content: string, start: Place): Inline[] {
    if (content === "") return [];
    if (plainText.test(content)) return [text(content)];
    const cursor = new Cursor(this.tokens.inlines(content, start));
    const lineOf = lineCounter(content);
    const placeOf = ({ map }: Token): Place => ({
      file: start.file,
      line: start.line + lineOf(map?.[0] ?? 0) - 1,
    });
    const rest = (depth: number): Inline[] => {
      checkDepth(depth, start);
      const nodes: Inline[] = [];
      let firstTag: Place | undefined;
      let words = "";
      for (let token = cursor.next(); token; token = cursor.next()) {
        if (token.type === "text" || token.type === "softbreak") {
          words += token.type === "text" ? token.content : "\n";
          continue;
        }
        if (words !== "") nodes.push(text(words));
        words = "";
        const at = placeOf(token);
        if (token.type === "html_inline") firstTag ??= at;
        const node = this.inline(token, token.nesting === 1 ? rest(depth + 1) : [], at);
        for (const one of Array.isArray(node) ? node : [node]) nodes.push(one);
      }
      if (words !== "") nodes.push(text(words));
      return firstTag ? pairTags(nodes, firstTag, this.context) : nodes;
    };
    return rest(0);
  }

  private inline(token: Token, children: Inline[], at: Place): Inline | Inline[] {
    switch (token.type) {
      case "em_open":
        return { type: "emphasis", children };
      case "strong_open":
        return { type: "strong", children };
      case "s_open":
        return { type: "span", tag: "del", children };
      case "code_inline":
        return literal(token.content);
      case "hardbreak":
        return { type: "lineBreak" };
      case "html_inline":
        return { type: "rawHtml", value: token.content };
      case "link_open":
        return linkOf(String(token.attrGet("href")), children, at, this.context);
      case "image":
        return imageOf(String(token.attrGet("src")), altOf(token), at, this.context);
      case "footnote_ref":
        return this.footnoteReference(footnoteLabel(token));
      default:
        throw new Error(`Markdown has no inline "${token.type}"`);
    }
  }

  private placeOf(token: Token | undefined): Place {
    return { file: this.context.file, line: (token?.map?.[0] ?? -1) + 1 };
  }
}

/** The cells of a line of a table's body, which may be inside a quote or a list. */
function cellsOf(line: string): string[] {
  const cells = line
    .replace(/^[\s>]*\|?/, "")
    .trimEnd()
    .split(/(?<!\\)\|/);
  if (cells.length > 1 && cells.at(-1) === "") cells.pop();
  return cells.map((cell) => cell.trim().replaceAll("\\|", "|"));
}
