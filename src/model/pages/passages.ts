// Outside the media book, most pages document an ioctl or a constant by putting its name over some
// prose. The same forms serve for registers, options and internal macros, so a passage never makes
// an entry: it only describes a name that a header defines.
import { parseType } from "../../c/tolerant/plain.js";
import { isCFile } from "../../source/format.js";
import type { Block, DefinitionItem, Node, Page, Section, Table } from "../../tree/nodes.js";
import { walk } from "../../tree/walk.js";
import type { DocumentedIoctl, Passage, PassageForm } from "./documented.js";
import { anchorsWithin, rowsOf } from "./grid.js";
import { readErrors } from "./ioctl-errors.js";
import { isArgumentPart, titleOf } from "./ioctl-topic.js";
import { closingOf, mayClose, mayOpen, type Opening, openingOf } from "./opening.js";
import { definitionOf, joinProse, lineOf, paragraphsOf, termsOf } from "./prose.js";
import { isSurelyType } from "./spelling.js";

const argumentLabel = /^(?:parameters?|arguments?)(?: \((.*)\))?(?:: ?|$)/i;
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
  reader.read(tree.children, undefined);
  return reader.passages;
}

class PassageReader {
  readonly passages: WholePassage[] = [];

  constructor(
    private readonly page: string,
    private readonly file: string,
  ) {}

  read(siblings: readonly Node[], section: Section | undefined): void {
    for (const [index, node] of siblings.entries()) {
      const add = (form: PassageForm, opening: Opening | undefined, body: Node[], at = node) => {
        if (opening) this.add(form, opening, body, at, section);
      };
      switch (node.type) {
        case "section": {
          const title = titleOf(node);
          // What `open()` takes for flags is not this API's to describe.
          if (isArgumentPart(title)) break;
          add("heading", openingOf(title) ?? closingOf(title), node.children.slice(1));
          this.read(node.children, node);
          break;
        }
        case "declaration": {
          const signature = node.children.find((child) => child.type === "signature");
          // The comment of a header reaches the model with the header.
          if (node.kind !== "macro" || !signature?.name || isCFile(node.at?.file ?? "")) break;
          add("term", { names: [signature.name], rest: "" }, node.children, signature);
          break;
        }
        case "definitionList":
          for (const item of node.children) {
            const isLast = item === node.children.at(-1);
            for (const term of item.children.some(isNamedTerm) ? termsOf(item) : []) {
              const opening = openingOf(term);
              const form = opening?.rest === "" ? "term" : "item";
              const after = isLast ? continuedBy(item, siblings[index + 1]) : [];
              add(form, asProse(opening, term), [...definitionsOf(item), ...after], item);
            }
            this.read(definitionsOf(item), section);
          }
          break;
        case "listItem": {
          const [first, ...body] = node.children;
          const isNamed = first?.type === "paragraph" && (mayOpen(first) || mayClose(first));
          const line = isNamed ? lineOf(first) : "";
          const opening = asProse(openingOf(line), line) ?? closingOf(line);
          add("item", opening, body);
          this.read(opening ? body : node.children, section);
          break;
        }
        case "table":
          if (!listsRequests(node, siblings[index - 1], section)) break;
          for (const { cells, at, ids } of rowsOf(node)) {
            const [first, last] = [cells[0], cells.at(-1)];
            const opening = first && openingOf(first.text);
            if (!last || opening?.rest !== "" || !last.text.includes(" ") || last === first)
              continue;
            add("row", opening, [last.node], { ...last.node, ids, ...(at && { at }) });
          }
          break;
        case "paragraph": {
          if (!mayOpen(node)) break;
          const line = lineOf(node);
          const opening = asProse(openingOf(line), line);
          const next = siblings[index + 1];
          if (opening?.rest !== "") add("paragraph", opening, []);
          else if (next?.type === "blockQuote") add("term", opening, next.children);
          break;
        }
        case "heading":
        case "preformatted":
          break;
        default:
          if ("children" in node) this.read(node.children, section);
      }
    }
  }

  private add(
    form: PassageForm,
    { names, rest }: Opening,
    body: readonly Node[],
    node: Node,
    section: Section | undefined,
  ): void {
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

/** By its first row, the paragraph before it or its section's title. Rows describe ioctls alone. */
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

/** From ":Parameters: struct lamp_state (out)" or "Argument: pointer to struct lamp_state". */
function statedArgument(body: readonly Node[]): Passage["argument"] {
  for (const line of body.flatMap(labelledLines)) {
    const [label, marked] = argumentLabel.exec(line) ?? [];
    if (label === undefined) continue;
    const [, pointer, written = "", remark] =
      /^((?:a )?pointer to (?:an? )?)?([\w *]*)(?:\(([^()]*)\))?/i.exec(line.slice(label.length)) ??
      [];
    const type = parseType(written.trim().replace(/^((?:struct|union) \w+).*/, "$1"));
    if (type === undefined || !isStatable(type)) return undefined;
    const direction = directionOf(remark ?? marked ?? "");
    const isPointer = pointer !== undefined || direction?.startsWith("read") || !isScalar(type);
    return { type, passing: isPointer ? "pointer" : null, direction };
  }
  return undefined;
}

/** From a listing such as "struct lamp_state state; ioctl(fd, LAMP_GET_STATE, &state);". */
function argumentInUse(name: string, body: readonly Node[]): Passage["argument"] {
  const listings: string[] = [];
  for (const part of body) {
    walk(part, (node) => {
      if (node.type === "codeBlock") listings.push(node.value);
      return node.type === "section" ? "skip" : undefined;
    });
  }
  const statements = listings.flatMap((code) => code.split(";").map((one) => one.trim()));
  const calls = statements.map((one) => /\bioctl\(\w+, ?(\w+), ?&(\w+)\)$/.exec(one));
  const variable = calls.find((call) => call?.[1] === name)?.[2];
  const declaration =
    variable && statements.find((one) => /^[\w ]+ (\w+)$/.exec(one)?.[1] === variable);
  const type = declaration && parseType(declaration.slice(0, -variable.length).trim());
  return type && isStatable(type) ? { type, passing: "pointer", direction: null } : undefined;
}

/** Any other word may as well be prose. */
function isStatable(type: string): boolean {
  return /^(?:struct|union) /.test(type) || isScalar(type);
}

function isScalar(type: string): boolean {
  return type.split(" ").every(isSurelyType);
}

function labelledLines(node: Node): string[] {
  if (node.type === "paragraph") return [lineOf(node)];
  if (node.type !== "definitionList") return [];
  return node.children.map((item) => `${termsOf(item).join()}: ${definitionOf(item)}`);
}

/** "In" is into the kernel, which is a write as userspace sees it. */
function directionOf(remark: string): DocumentedIoctl["direction"] {
  const [isIn, isOut] = [/\bin\b/.test(remark), /\bout\b/.test(remark)];
  if (isIn) return isOut ? "read-write" : "write";
  return isOut ? "read" : null;
}
