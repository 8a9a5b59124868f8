// Cuts a page into the passages that search finds.
import { groupBy } from "../../collections/order.js";
import { fragment } from "../../emit/html/urls.js";
import { choicesOf } from "../../text/placeholders.js";
import { collapseWhitespace } from "../../text/whitespace.js";
import type {
  CodeBlock,
  Declaration,
  DefinitionList,
  Label,
  Node,
  Page,
  Section,
  TableRow,
} from "../../tree/nodes.js";
import { holdsInlines, textOf } from "../../tree/text.js";
import type { Group, Opening } from "./format.js";
import { withoutNumber } from "./terms.js";

/** A passage, with what it is found by besides its text. */
export interface CutPassage {
  readonly kind: string;
  readonly group: Group;
  readonly title: string;
  readonly link: string;
  readonly heading: string;
  readonly opening?: Opening | undefined;
  /** What it is about. A query that has all the words of one of these is asking for it. */
  readonly names: readonly string[];
  /** Words that say where it is. */
  readonly context?: string;
  /** The words that it is found by, if they are not those of `text`. */
  readonly prose?: string;
  /** Terms that no word gives. */
  readonly terms?: readonly string[];
  text: string;
}

/** In characters, about a screen. The text that follows is a passage of its own. */
const longestPassage = 2000;

/** The term of a definition that is longer than this is a sentence. */
const longestEntryTitle = 70;

/** The first passage stands for the page as a whole. */
export function passagesOf({ name, tree }: Page, title: string): CutPassage[] {
  const path = name.replace(/(?:^|\/)index$/, "").split("/");
  const cutter = new Cutter(tree.labels, {
    kind: "page",
    group: "text",
    title,
    link: "",
    heading: "",
    // `cgroup-v2` is as much the page on `cgroup` as `cgroups` is.
    names: [title, path.at(-1) ?? "", path.at(-1)?.replace(/[-_]v\d+$/, "") ?? ""],
    context: path.slice(0, -1).join(" "),
    text: "",
  });
  cutter.visitAll(tree.children);
  return cutter.passages;
}

class Cutter {
  readonly passages: CutPassage[];
  /** The names of the entries of Documentation/ABI, by their anchors. */
  private readonly attributes: ReadonlyMap<string, readonly Label[]>;
  private section: CutPassage;
  /** What the next text is about: the section, or something in it. */
  private subject: CutPassage;
  /** The passage that takes the next text. Without one, the subject goes on in a new passage. */
  private open: CutPassage | undefined;
  private hasMetTitle = false;

  constructor(
    labels: readonly Label[],
    private readonly page: CutPassage,
  ) {
    const ofAttributes = labels.filter(({ kind }) => kind === "abi");
    this.attributes = groupBy(ofAttributes, ({ id }) => id);
    this.passages = [page];
    this.section = this.subject = this.open = page;
  }

  visitAll(nodes: readonly Node[]): void {
    for (const node of nodes) this.visit(node);
  }

  private visit(node: Node): void {
    if (node.type === "section") this.visitSection(node);
    else if (node.type === "declaration") this.visitDeclaration(node);
    else if (node.type === "definitionList") this.visitDefinitions(node);
    else if (node.type === "tableRow") this.visitRow(node);
    else if (node.type === "codeBlock") this.visitCode(node);
    else if (node.type === "table" && this.attributes.has(node.ids?.[0] ?? "")) {
      this.beginAttribute(node.ids?.[0] ?? "");
    } else if (isNavigation(node)) return;
    else if (holdsInlines(node)) this.add(textOf(node));
    else if ("children" in node) this.visitAll(node.children);
  }

  private visitSection({ children, ids }: Section): void {
    const [heading, ...body] = children;
    const title = heading ? oneLine(heading) : "";
    const outer = this.section;
    if (this.hasMetTitle || title !== this.page.title) {
      this.section = this.begin("section", "text", title, [withoutNumber(title)], ids?.[0]);
    }
    this.hasMetTitle = true;
    this.visitAll(body);
    this.section = outer;
    this.returnTo(outer);
  }

  /** Its passage lasts until the next declaration, since kernel-doc puts a description after its declaration. */
  private visitDeclaration({ kind, children, ids }: Declaration): void {
    const signatures = children.filter((child) => child.type === "signature");
    const names = signatures.map((one) => one.name ?? oneLine(one));
    const id = signatures.find((one) => one.ids?.length)?.ids?.[0] ?? ids?.[0];
    if (names[0]) this.begin(kind, "declaration", names[0], names, id);
    this.visitAll(children);
  }

  /** Its description follows the table of its names. */
  private beginAttribute(id: string): void {
    const paths = (this.attributes.get(id) ?? []).map(({ name }) => name);
    const passage = attributePassage(paths, fragment(id));
    this.passages.push(passage);
    this.subject = this.open = passage;
  }

  private visitDefinitions({ kind, children: items }: DefinitionList): void {
    const hasEntries = this.takesEntries();
    // The author and date at the top of a page would be all that its excerpt has room for.
    const isFrontMatter = kind === "field" && this.open === this.page && this.page.text === "";
    if (isFrontMatter) this.open = undefined;
    for (const { children, ids } of items) {
      const [term, ...rest] = children;
      const title = hasEntries && term?.type === "term" ? oneLine(term) : "";
      // The name of a field is mostly a label, such as "Author", and what is quoted is a value.
      const isEntry = kind === "field" ? /^\w+[_.]\w/.test(title) : /^[^"'“‘]/.test(title);
      if (!isEntry || title.length > longestEntryTitle) this.visitAll(children);
      else this.visitEntry(title, term?.ids?.[0] ?? ids?.[0], rest);
    }
    if (isFrontMatter) this.open = this.page;
  }

  private visitRow({ children, ids, header }: TableRow): void {
    const [cell, ...rest] = children;
    const title = cell && !header && this.takesEntries() ? textOf(cell).trim() : "";
    if (/^[a-z][a-z\d]*_\w+$/i.test(title)) this.visitEntry(title, ids?.[0], rest);
    else this.visitAll(children);
  }

  private visitEntry(title: string, id: string | undefined, body: readonly Node[]): void {
    const outer = this.subject;
    this.begin("entry", "setting", title, entryNames(title), id);
    this.visitAll(body);
    this.returnTo(outer);
  }

  private visitCode({ value }: CodeBlock): void {
    if (value.length <= longestPassage) {
      const { group, kind } = this.subject;
      const name = (group === "text" || kind === "prototype") && prototypeName(value);
      if (name) this.begin("prototype", "declaration", name, [name], undefined, "text");
      this.add(squeezed(value));
      return;
    }
    // A long listing may be a whole text file, such as the list of the kernel's parameters.
    const outer = this.subject;
    for (const paragraph of value.split(/\n\n(?= {0,8}\S)/)) {
      const [, name] = listedName.exec(paragraph) ?? [];
      if (name && outer.group === "text")
        this.begin("entry", "setting", name, [name], undefined, "text");
      else if (this.subject !== outer) this.returnTo(outer);
      this.add(squeezed(paragraph));
    }
    this.returnTo(outer);
  }

  /** The parameters of a function and the values of an attribute are no entries of their own. */
  private takesEntries(): boolean {
    return this.subject.group === "text" || this.subject.kind === "entry";
  }

  private begin(
    kind: string,
    group: Group,
    title: string,
    names: readonly string[],
    id: string | undefined,
    opening: Opening = "title",
  ): CutPassage {
    const { section } = this;
    const heading = section === this.page ? "" : section.title;
    const link = id ? fragment(id) : section.link;
    const context = group === "setting" ? heading : "";
    const passage = {
      kind,
      group,
      title,
      link,
      heading,
      opening: id ? undefined : opening,
      names,
      context,
      text: "",
    };
    this.passages.push(passage);
    this.subject = this.open = passage;
    return passage;
  }

  private returnTo(subject: CutPassage): void {
    this.subject = subject;
    this.open = undefined;
  }

  private add(text: string): void {
    for (let start = 0; start < text.length; ) {
      const end = endOfPiece(text, start);
      if (!this.open || this.open.text.length > longestPassage) {
        const { subject } = this;
        const kind = subject === this.page ? "section" : subject.kind;
        this.open = {
          ...subject,
          kind,
          opening: "text",
          names: [],
          context: subject.title,
          text: "",
        };
        this.passages.push(this.open);
      }
      this.open.text += `${text.slice(start, end)} `;
      start = end;
    }
  }
}

/** An attribute is about the last name of its path, and the folders say where it is. */
export function attributePassage(paths: readonly string[], link: string): CutPassage {
  const files = paths
    .flatMap(choicesOf)
    .map((path) => path.split("/").findLast((name) => /\w/.test(name)) ?? "");
  return {
    kind: "attribute",
    group: "setting",
    title: paths.join("\n"),
    link,
    heading: "",
    names: [...files, ...files.map(withoutVariableParts)],
    context: [
      ...new Set(paths.flatMap((path) => path.split("/").slice(0, -1).map(withoutVariableParts))),
    ].join(" "),
    text: "",
  };
}

/** `in_voltageY_raw` gives `in_voltage_raw`, as a real name does when its digits are left out. */
function withoutVariableParts(name: string): string {
  return name.replace(/<[^>]*>|\[[^\]]*\]|\{[^}]*\}|%\w|[*#]|(?<=[a-z])[A-Z](?![a-z])/g, "");
}

/** A name at the margin that has a value, or is set off from its description. */
const listedName = /^\n* {0,8}([a-z][\w.-]{2,})(?:=|\[[=,]| {2,}\S| \[|\n {9})/i;

/** The function that a listing declares, if it holds nothing else. */
function prototypeName(code: string): string | undefined {
  return /^(?!return\b)(?:\w+[\s*]+){1,5}(\w+)\([^;{}()=]*\);?\s*$/.exec(code)?.[1];
}

/** `ip_forward - BOOLEAN` and `commit=nrsec` are about their first word. */
function entryNames(title: string): string[] {
  const [, first] = /^([\w./-]+)(?: [-–] | ?[=:([<])/.exec(title) ?? [];
  return first ? [title, first] : [title];
}

/** It only leads to other places, and its words are found there. */
function isNavigation(node: Node): boolean {
  if (node.type === "container") {
    return node.kind === "contents" || (node.classes?.includes("language-selection") ?? false);
  }
  if (node.type !== "paragraph") return false;
  if (node.classes?.includes("abi-origin")) return true;
  const [link] = node.children;
  return node.children.length === 1 && link?.type === "crossReference" && link.kind === "ref";
}

function oneLine(node: Node): string {
  return collapseWhitespace(textOf(node));
}

/** Without indentation, and without the rules that text files draw. */
function squeezed(code: string): string {
  return code.replace(/\s\s+|[-=~]{4,}/g, " ");
}

/** Where the piece of a long text that begins at `start` ends: at a space, if there is one. */
function endOfPiece(text: string, start: number): number {
  const limit = start + longestPassage;
  if (limit >= text.length) return text.length;
  const space = text.slice(start, limit).lastIndexOf(" ");
  return space > 0 ? start + space : limit;
}
