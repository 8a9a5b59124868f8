// From remark's tree to ours. The two differ most in headings, which here open nested sections.
import type * as md from "mdast";
import { UniqueNames } from "../../collections/unique-names.js";
import { limits } from "../../diagnostics/limits.js";
import type { Place } from "../../diagnostics/place.js";
import type { Block, Footnote, Inline, Label, Root, Section, TableRow } from "../../tree/nodes.js";
import { literal, text, textOfAll } from "../../tree/text.js";
import type { ReadContext } from "../reader.js";
import { tooDeep } from "./bounds.js";
import { headingLabel, imageOf, linkOf } from "./links.js";
import { pairTags, parseTag } from "./tags.js";

type Flow = md.BlockContent | md.DefinitionContent;

export function convertMarkdown(root: md.Root, context: ReadContext): Root {
  return new Converter(context).convert(root);
}

class Converter {
  private readonly labels: Label[] = [];
  private readonly ids = new UniqueNames();
  private readonly urls = new Map<string, string>();
  private readonly footnotes = new Map<string, Footnote>();

  constructor(private readonly context: ReadContext) {}

  convert(root: md.Root): Root {
    this.collectDefinitions(root, 0);
    // remark puts nothing but flow content in a root, whatever its types allow.
    const children = this.sections(root.children as Flow[]);
    const { labels } = this;
    const at = { file: this.context.file, line: 1 };
    return { type: "root", children, labels, symbols: [], indexEntries: [], metadata: {}, at };
  }

  /** A reference may come before its definition. This first walk also bounds the later ones. */
  private collectDefinitions(node: md.Nodes, depth: number): void {
    if (depth > limits.nestingDepth) throw tooDeep(this.placeOf(node));
    if (node.type === "definition" && !this.urls.has(node.identifier)) {
      this.urls.set(node.identifier, node.url);
    }
    if ("children" in node) {
      for (const child of node.children) this.collectDefinitions(child, depth + 1);
    }
  }

  private sections(nodes: readonly Flow[]): Block[] {
    const top: Block[] = [];
    const open: { section: Section; depth: number }[] = [];
    const add = (block: Block) => (open.at(-1)?.section.children ?? top).push(block);
    for (const node of nodes) {
      if (node.type !== "heading") {
        this.blocks([node]).forEach(add);
        continue;
      }
      while ((open.at(-1)?.depth ?? 0) >= node.depth) open.pop();
      const { children, ids, at } = this.heading(node);
      const section: Section = {
        type: "section",
        ids,
        at,
        children: [{ type: "heading", children, at }],
      };
      add(section);
      open.push({ section, depth: node.depth });
    }
    return top;
  }

  /** Its anchor is the one that GitHub gives, since that is what authors link to. */
  private heading(node: md.Heading): { children: Inline[]; ids: string[]; at: Place } {
    const children = this.inlines(node.children);
    const title = textOfAll(children);
    const slug = title.toLowerCase().replace(/[^\p{L}\p{M}\p{N} _-]/gu, "");
    const id = this.ids.claim(slug.replaceAll(" ", "-") || "section");
    const at = this.placeOf(node);
    this.labels.push({ kind: "ref", name: headingLabel(this.context.name, id), id, title, at });
    return { children, ids: [id], at };
  }

  private blocks(nodes: readonly Flow[]): Block[] {
    return nodes.flatMap((node) => {
      const block = this.block(node);
      if (block) block.at = this.placeOf(node);
      return block ?? [];
    });
  }

  private block(node: Flow): Block | undefined {
    switch (node.type) {
      case "paragraph":
        return { type: "paragraph", children: this.inlines(node.children) };
      case "heading":
        return { type: "rubric", ...this.heading(node) };
      case "thematicBreak":
        return { type: "transition" };
      case "blockquote":
        return { type: "blockQuote", children: this.blocks(node.children) };
      case "list":
        return this.list(node);
      case "code":
        return { type: "codeBlock", value: node.value, ...(node.lang && { language: node.lang }) };
      case "html":
        // The sanitizer lets no picture through, since it cannot tell where one is.
        return parseTag(node.value)?.name === "img"
          ? { type: "paragraph", children: this.inlines([node]) }
          : { type: "rawHtml", value: node.value };
      case "table":
        return { type: "table", children: node.children.map((row, i) => this.row(row, i === 0)) };
      case "footnoteDefinition":
        return this.footnoteBody(node);
      case "definition":
        return undefined;
    }
  }

  private list({ children: items, ordered, start }: md.List): Block {
    const children = items.map((item) => {
      const blocks = this.blocks(item.children);
      const [first] = blocks;
      if (typeof item.checked === "boolean" && first?.type === "paragraph") {
        first.children.unshift(text(item.checked ? "☑ " : "☐ "));
      }
      return { type: "listItem", children: blocks, at: this.placeOf(item) } as const;
    });
    return { type: "list", children, ...(ordered && { numbering: "arabic", start: start ?? 1 }) };
  }

  private row(row: md.TableRow, header: boolean): TableRow {
    const at = this.placeOf(row);
    const children = row.children.map((cell) => {
      const words = this.inlines(cell.children);
      const blocks: Block[] = words.length > 0 ? [{ type: "paragraph", children: words, at }] : [];
      return { type: "tableCell", children: blocks, at } as const;
    });
    return { type: "tableRow", children, at, ...(header && { header }) };
  }

  /** Footnotes are numbered as they are first met. */
  private footnote(identifier: string): Footnote {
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

  private footnoteBody({ identifier, children }: md.FootnoteDefinition): Block {
    const footnote = this.footnote(identifier);
    const blocks = this.blocks(children);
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

  private inlines(nodes: readonly md.PhrasingContent[]): Inline[] {
    const inlines = nodes.flatMap((node) => this.inline(node));
    const tag = nodes.find((node) => node.type === "html");
    return tag ? pairTags(inlines, this.placeOf(tag), this.context) : inlines;
  }

  private inline(node: md.PhrasingContent): Inline | Inline[] {
    switch (node.type) {
      case "text":
        return text(node.value);
      case "emphasis":
      case "strong":
        return { type: node.type, children: this.inlines(node.children) };
      case "delete":
        return { type: "span", tag: "del", children: this.inlines(node.children) };
      case "inlineCode":
        return literal(node.value);
      case "break":
        return { type: "lineBreak" };
      case "html":
        return { type: "rawHtml", value: node.value };
      case "link":
      case "linkReference":
        return linkOf(
          this.urlOf(node),
          this.inlines(node.children),
          this.placeOf(node),
          this.context,
        );
      case "image":
      case "imageReference":
        return imageOf(this.urlOf(node), node.alt ?? "", this.placeOf(node), this.context);
      case "footnoteReference":
        return this.footnoteReference(node.identifier);
    }
  }

  private urlOf(node: md.Resource | md.Reference): string {
    return "url" in node ? node.url : (this.urls.get(node.identifier) ?? "");
  }

  private placeOf({ position }: md.Node): Place {
    return { file: this.context.file, line: position?.start.line ?? 0 };
  }
}
