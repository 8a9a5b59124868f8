import { isCFile } from "../../source/format.js";
import type {
  Block,
  Declaration,
  DefinitionItem,
  DefinitionList,
  ListItem,
  Node,
  Page,
  Section,
  Table,
} from "../../tree/nodes.js";
import type { Passage, PassageForm } from "./documented.js";
import { anchorsWithin, rowsOf } from "./grid.js";
import { readErrors } from "./ioctl-errors.js";
import { isArgumentPart, titleOf } from "./ioctl-topic.js";
import { closingOf, mayClose, mayOpen, type Opening, openingOf } from "./opening.js";
import { argumentInUse, statedArgument } from "./passage-argument.js";
import { definitionOf, joinProse, lineOf, paragraphsOf, termsOf } from "./prose.js";

const errorsLabel = /^(?:possible )?error(?:s| codes| returns):?$/i;
/** After a term's short definition, its description may go on outside the list. */
const continuation = /^This (?:ioctl|call)\b/;
/** A definition that gives only the argument: "struct lamp_state (read)", "(none)". */
const argumentOnly = /^(?:\w+ ){0,3}\([\w/ ]+\)$/;
/** Such a page tells a driver's author what to do about an ioctl, and not what the ioctl does. */
const authorsGuide = /^(?:converting|porting)\b/i;
/** "The lamp_dim function implements …" is about the kernel's code behind a name. */
const aboutCode = /^(?:The )?[a-z\d]+_\w+(?:\(\))? (?:function|implements)\b/;

/** A passage, and all that the page has under its name. */
export interface WholePassage {
  readonly passage: Passage;
  /** The words that follow the name on its own line. */
  readonly rest: string;
  readonly body: readonly Node[];
}

export function passagesOf(page: Page): Passage[] {
  return wholePassagesOf(page).map(({ passage }) => passage);
}

export function wholePassagesOf({ name, file, tree }: Page): WholePassage[] {
  const top = tree.children.find((node) => node.type === "section");
  if (top && authorsGuide.test(titleOf(top))) return [];
  const reader = new PassageReader(name, file);
  reader.read(tree.children);
  return reader.passages;
}

class PassageReader {
  readonly passages: WholePassage[] = [];
  /** The innermost one around what is being read. */
  private section: Section | undefined;

  constructor(
    private readonly page: string,
    private readonly file: string,
  ) {}

  read(siblings: readonly Node[]): void {
    for (const [index, node] of siblings.entries()) {
      switch (node.type) {
        case "section":
          this.enter(node);
          break;
        case "declaration":
          this.declaration(node);
          break;
        case "definitionList":
          this.definitionList(node, siblings[index + 1]);
          break;
        case "listItem":
          this.listItem(node);
          break;
        case "table":
          if (listsRequests(node, siblings[index - 1], this.section)) this.table(node);
          break;
        case "paragraph":
          if (mayOpen(node)) this.paragraph(node, siblings[index + 1]);
          break;
        case "heading":
        case "preformatted":
          break;
        default:
          if ("children" in node) this.read(node.children);
      }
    }
  }

  private enter(section: Section): void {
    const title = titleOf(section);
    // What `open()` takes for flags is not this API's to describe.
    if (isArgumentPart(title)) return;
    this.add("heading", openingOf(title) ?? closingOf(title), section.children.slice(1), section);
    const outer = this.section;
    this.section = section;
    this.read(section.children);
    this.section = outer;
  }

  private declaration({ kind, children, at }: Declaration): void {
    const signature = children.find((child) => child.type === "signature");
    // The comment of a header reaches the model with the header.
    if (kind !== "macro" || !signature?.name || isCFile(at?.file ?? "")) return;
    this.add("term", { names: [signature.name], rest: "" }, children, signature);
  }

  private definitionList({ children: items }: DefinitionList, next: Node | undefined): void {
    for (const item of items) {
      for (const term of item.children.some(isNamedTerm) ? termsOf(item) : []) {
        const opening = openingOf(term);
        const form = opening?.rest === "" ? "term" : "item";
        const after = item === items.at(-1) ? continuedBy(item, next) : [];
        this.add(form, asProse(opening, term), [...definitionsOf(item), ...after], item);
      }
      this.read(definitionsOf(item));
    }
  }

  private listItem(item: ListItem): void {
    const [first, ...body] = item.children;
    const isNamed = first?.type === "paragraph" && (mayOpen(first) || mayClose(first));
    const line = isNamed ? lineOf(first) : "";
    const opening = asProse(openingOf(line), line) ?? closingOf(line);
    this.add("item", opening, body, item);
    this.read(opening ? body : item.children);
  }

  private table(table: Table): void {
    for (const { cells, at, ids } of rowsOf(table)) {
      const [first, last] = [cells[0], cells.at(-1)];
      const opening = first && openingOf(first.text);
      if (opening?.rest !== "" || last === first || !last?.text.includes(" ")) continue;
      this.add("row", opening, [last.node], { ...last.node, ids, ...(at && { at }) });
    }
  }

  private paragraph(paragraph: Node, next: Node | undefined): void {
    const line = lineOf(paragraph);
    const opening = asProse(openingOf(line), line);
    if (opening?.rest !== "") this.add("paragraph", opening, [], paragraph);
    else if (next?.type === "blockQuote") this.add("term", opening, next.children, paragraph);
  }

  /** `node` gives the place and the anchor. Without an `opening` there is no passage. */
  private add(
    form: PassageForm,
    opening: Opening | undefined,
    body: readonly Node[],
    node: Node,
  ): void {
    if (!opening) return;
    const { names, rest } = opening;
    const { section } = this;
    const isHeading = form === "heading";
    const prose = openingProse(body).map((paragraph) => withoutRepeated(names, paragraph));
    const description = joinProse(isHeading ? "" : rest, ...prose);
    if ((description === "" && !isHeading) || aboutCode.test(description)) return;
    const { file, line } = node.at ?? section?.at ?? { file: this.file, line: 0 };
    const anchor = anchorsWithin(node)[0] ?? section?.ids?.[0] ?? "";
    const errorsOf = readErrors(errorLists(body), names);
    const stated = statedArgument(body);
    for (const name of names) {
      const argument = stated ?? argumentInUse(name, body);
      const passage: Passage = {
        name,
        form,
        summary: isHeading && rest.includes(" ") ? rest : "",
        description,
        ...(argument && { argument }),
        errors: errorsOf(name),
        at: { file, line, page: this.page, anchor, passage: true },
      };
      this.passages.push({ passage, rest, body });
    }
  }
}

/** In "LAMP_DIM dims the lamp" the name is the subject, and so it stays in the description. */
function asProse(opening: Opening | undefined, line: string): Opening | undefined {
  if (!opening || opening.rest === "") return opening;
  const isLabel = /[:-] ?$/.test(line.slice(0, -opening.rest.length));
  return isLabel || /^[A-Z][a-z]/.test(opening.rest) ? opening : { ...opening, rest: line };
}

/** Pages that were once manual pages repeat their title's names: "man LAMP_ON(2)", "LAMP_ON LAMP_OFF". */
function withoutRepeated(names: readonly string[], paragraph: string): string {
  if (/^man \w+\(2\)$/.test(paragraph)) return "";
  const words = paragraph.split(" ");
  const end = words.findIndex((word) => !names.includes(word));
  if (end < 0) return "";
  return /^[A-Z\d]/.test(words[end] ?? "") ? words.slice(end).join(" ") : paragraph;
}

/**
 * Only a table of ioctls gives passages. Its first row, the paragraph before it or the title of its
 * section says that it is one.
 */
function listsRequests(
  table: Table,
  lead: Node | undefined,
  section: Section | undefined,
): boolean {
  const around = [
    table.children[0],
    lead?.type === "paragraph" ? lead : undefined,
    section?.children[0],
  ];
  return around.some((node) => node && /ioctl|command|request/i.test(lineOf(node)));
}

function isNamedTerm(node: Node): boolean {
  return node.type === "term" && mayOpen(node);
}

function definitionsOf(item: DefinitionItem): Block[] {
  return item.children.flatMap((part) => (part.type === "definition" ? part.children : []));
}

function continuedBy(item: DefinitionItem, next: Node | undefined): Node[] {
  if (next?.type !== "paragraph") return [];
  return continuation.test(lineOf(next)) || argumentOnly.test(definitionOf(item)) ? [next] : [];
}

/** The paragraphs before the first listing, table or subsection that follows any. */
function openingProse(body: readonly Node[]): string[] {
  const prose: string[] = [];
  for (const node of body) {
    if (node.type === "section") {
      if (prose.length === 0 || /^description$/i.test(titleOf(node))) {
        prose.push(...openingProse(node.children));
      }
    } else if (node.type === "table" || node.type === "codeBlock" || node.type === "preformatted") {
      if (prose.length > 0) break;
    } else if (!isLabelled(node)) {
      paragraphsOf([node], prose);
    }
  }
  return prose;
}

/** Fields such as ":Parameters:", and short lines such as "Errors:" that announce what follows. */
function isLabelled(node: Node): boolean {
  if (node.type === "definitionList") return node.kind === "field";
  return node.type === "paragraph" && /^\S+(?: \S+)?:$|^Arguments?: /.test(lineOf(node));
}

function errorLists(body: readonly Node[]): Block[] {
  return body.flatMap((node, index): Block[] => {
    if (node.type === "definitionList") {
      const items = node.children.filter((item) => errorsLabel.test(termsOf(item).join()));
      if (items.length > 0) return items.flatMap(definitionsOf);
    }
    const before = body[index - 1];
    const isAnnounced = before?.type === "paragraph" && errorsLabel.test(lineOf(before));
    return isAnnounced ? [node as Block] : [];
  });
}
