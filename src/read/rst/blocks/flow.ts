import type { Block, Section } from "../../../tree/nodes.js";
import type { Parser } from "../directive.js";
import type { SourceLine } from "../lines.js";
import type { Cursor } from "./cursor.js";

/** Where the blocks of one body go: into the innermost open section, if it has any. */
export class Flow {
  readonly blocks: Block[] = [];
  current: Block[] = this.blocks;
  private outline: { styles: string[]; open: Section[] } | undefined;

  constructor(
    readonly allowsTitles: boolean,
    /** The flow around this one. A title in the style of one of its open sections is reported. */
    readonly outer?: Flow,
  ) {}

  hasOpenSectionIn(style: string): boolean {
    return this.outline?.styles.slice(0, this.sectionDepth).includes(style) ?? false;
  }

  get sectionDepth(): number {
    return this.outline?.open.length ?? 0;
  }

  add(block: Block): void {
    this.current.push(block);
  }

  /**
   * Title styles rank in the order of their first use. Returns false if `style` skips a level;
   * the section then opens one level down.
   */
  openSection(section: Section, style: string): boolean {
    this.outline ??= { styles: [], open: [] };
    const { styles, open } = this.outline;
    if (!styles.includes(style) && styles.length === open.length) styles.push(style);
    const depth = styles.includes(style) ? styles.indexOf(style) : styles.length;
    const consistent = depth <= open.length;
    if (consistent) open.length = depth;
    (open.at(-1)?.children ?? this.blocks).push(section);
    // A section at a wrong level is never a parent, or one mistake would shift all that follows.
    if (consistent) open.push(section);
    this.current = section.children;
    return consistent;
  }
}

export interface Body {
  readonly cursor: Cursor;
  readonly flow: Flow;
  readonly parser: Parser;
}

/** Reads the construct that starts at `line`. Returns false, having taken nothing, if none does. */
export type Construct = (line: SourceLine, body: Body) => boolean;

/** docutils wants a blank line where an indented construct ends. */
export function expectBlankLine(construct: string, { cursor, parser }: Body): void {
  const at = cursor.abruptEnd();
  if (at) parser.context.report("bad-indentation", at, `${construct} ends without a blank line`);
}

/**
 * Reads the items of a list, with or without blank lines between them, for as long as `readItem`
 * finds one.
 */
export function readItems<Item>(
  construct: string,
  body: Body,
  readItem: (line: SourceLine) => Item | undefined,
): Item[] {
  const items: Item[] = [];
  for (let line = body.cursor.peek(); line?.indent === 0; line = body.cursor.skipBlankLines()) {
    const item = readItem(line);
    if (item === undefined) break;
    items.push(item);
  }
  if (items.length > 0) expectBlankLine(construct, body);
  return items;
}
