// Turns the elements of one page into the document tree. DocBook mixes text and blocks freely (a
// `para` may hold a table), and the tree does not: runs of text between blocks become paragraphs.

import { UniqueNames } from "../../collections/unique-names.js";
import type {
  Block,
  CSymbol,
  Footnote,
  IndexEntry,
  Inline,
  Label,
  Node,
  Page,
  Section,
} from "../../tree/nodes.js";
import { text, textOf } from "../../tree/text.js";
import type { ReadContext } from "../reader.js";
import { makeId } from "../rst/names.js";
import { blockElements, inlineElements } from "./elements/index.js";
import { entryElements } from "./elements/lists.js";
import type { Book, Converter } from "./elements/rule.js";
import type { BookFiles } from "./media/files.js";
import type { Chunk, Outline } from "./outline.js";
import type { Comments } from "./template/lines.js";
import { collapseSpaces } from "./whitespace.js";
import { isBlank, isElement, type XmlElement, type XmlNode } from "./xml/nodes.js";

export function convertPage(chunk: Chunk, book: Book): Page {
  return new PageConverter(chunk, book).convert();
}

class PageConverter implements Converter {
  readonly context: ReadContext;
  readonly outline: Outline;
  readonly files: BookFiles;
  readonly comments: Comments;
  readonly symbols: CSymbol[] = [];
  readonly tables: Book["tables"];
  readonly footnotes = new Map<XmlElement, Footnote>();
  readonly indexEntries: IndexEntry[] = [];
  callouts = 0;
  nextListNumber = 1;
  private readonly ids = new UniqueNames();
  private readonly anchored = new Set<XmlElement>();

  constructor(
    private readonly chunk: Chunk,
    book: Book,
  ) {
    this.context = book.context;
    this.outline = book.outline;
    this.files = book.files;
    this.comments = book.comments;
    this.tables = book.tables;
    for (const { id } of chunk.targets) this.ids.claim(id);
  }

  convert(): Page {
    const { name, element, targets } = this.chunk;
    const children = this.block(element);
    const [top] = children;
    // An id on an element that makes no node, such as `tbody`, leads to the top of its page.
    for (const target of targets) if (top) this.from(target.element, top);
    const labels = targets.map(
      ({ label, id, text: title, element: { at } }): Label => ({
        kind: "ref",
        name: label,
        id,
        title,
        at,
      }),
    );
    const { footnotes, symbols, indexEntries } = this;
    const end = top?.type === "section" ? top.children : children;
    for (const footnote of footnotes.values()) end.push(footnote);
    const { at } = element;
    return {
      name,
      file: at.file,
      tree: { type: "root", at, children, labels, symbols, indexEntries, metadata: {} },
    };
  }

  claim(id: string): boolean {
    return this.ids.claim(id) === id;
  }

  newId(wanted: string): string {
    return this.ids.claim(wanted);
  }

  from<T extends Node>(element: XmlElement, node: T): T {
    node.at ??= element.at;
    const id = this.unplacedId(element);
    if (id !== undefined) {
      node.ids ??= [];
      node.ids.push(id);
      this.anchored.add(element);
    }
    return node;
  }

  blocks(parent: XmlElement, children = parent.children): Block[] {
    const blocks: Block[] = [];
    let run: XmlNode[] = [];
    let previous = "";
    const endRun = (): void => {
      const line = run.every(isBlank) ? [] : this.line(run);
      if (line.length > 0) blocks.push({ type: "paragraph", children: line, at: parent.at });
      run = [];
    };
    for (const child of children) {
      if (!isElement(child) || !isBlock(child)) {
        run.push(child);
        continue;
      }
      endRun();
      const page = this.outline.chunks.get(child);
      if (page) addToToctree(page, blocks);
      else {
        append(this.block(child), blocks, entryElements.has(previous) && previous === child.name);
      }
      previous = child.name;
    }
    endRun();
    return blocks;
  }

  inlines(nodes: readonly XmlNode[]): Inline[] {
    return nodes.flatMap((node) => (isElement(node) ? this.inline(node) : text(node)));
  }

  line(nodes: readonly XmlNode[]): Inline[] {
    return collapseSpaces(this.inlines(nodes));
  }

  private block(element: XmlElement): Block[] {
    const rule = blockElements.get(element.name);
    if (!rule) this.reportUnknown(element);
    const blocks = rule ? rule(element, this) : this.blocks(element);
    if (blocks.length === 0 && this.unplacedId(element)) blocks.push({ type: "target" });
    // The anchor goes on the first block, and the place on all that have none yet.
    for (const block of blocks) this.from(element, block);
    const [first] = blocks;
    if (first?.type === "section") first.ids ??= [this.sectionId(first)];
    return blocks;
  }

  /** Tables of contents link to every section, so one without an id takes its title's. */
  private sectionId({ children: [heading] }: Section): string {
    return this.newId((heading && makeId(textOf(heading))) || "section");
  }

  private inline(element: XmlElement): Inline[] {
    // An element with a page of its own is shown only there, even if it stands within a line.
    if (this.outline.chunks.has(element)) return [];
    const rule = inlineElements.get(element.name);
    const isKnownBlock = blockElements.has(element.name);
    if (!rule && !isKnownBlock) this.reportUnknown(element);
    const content = isKnownBlock ? [" ", ...element.children, " "] : element.children;
    const inlines = rule ? rule(element, this) : this.inlines(content);
    if (this.unplacedId(element) === undefined) return inlines;
    return [this.from(element, { type: "target" }), ...inlines];
  }

  private unplacedId(element: XmlElement): string | undefined {
    return this.anchored.has(element) ? undefined : this.outline.targetOf(element)?.id;
  }

  private reportUnknown({ name, at }: XmlElement): void {
    const message = `<${name}> is unknown or out of place, so only its text is shown`;
    this.context.report("docbook-unknown-element", at, message);
  }
}

/** An unknown element is a block if it holds one. */
function isBlock(element: XmlElement): boolean {
  if (blockElements.has(element.name)) return true;
  if (inlineElements.has(element.name)) return false;
  return element.children.some((child) => isElement(child) && isBlock(child));
}

function addToToctree({ name, element: { at } }: Chunk, blocks: Block[]): void {
  const entry = { kind: "page", target: name, at } as const;
  const last = blocks.at(-1);
  if (last?.type === "toctree") last.entries.push(entry);
  else blocks.push({ type: "toctree", entries: [entry], maxDepth: 2, titlesOnly: true, at });
}

/** `continues` joins a list of one entry to the list of the entries before it. */
function append(added: readonly Block[], blocks: Block[], continues: boolean): void {
  for (const block of added) {
    const last = continues ? blocks.at(-1) : undefined;
    if (last?.type === "list" && block.type === "list") {
      for (const item of block.children) last.children.push(item);
    } else if (last?.type === "definitionList" && block.type === "definitionList") {
      for (const item of block.children) last.children.push(item);
    } else {
      blocks.push(block);
    }
  }
}
