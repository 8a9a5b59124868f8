// One pass over a page in reading order finds its tables, its lists and its prototypes of ioctl().
// It remembers the last struct or enum that was announced, because many tables have no title.
import type { Report } from "../../diagnostics/diagnostic.js";
import { collapseWhitespace } from "../../text/whitespace.js";
import type { Block, Declaration, DefinitionList, Node, Section, Table } from "../../tree/nodes.js";
import { walk } from "../../tree/walk.js";
import type { EntryKind, PagePlace } from "../model.js";
import type { DocumentedField, Locate, PageFacts, ValueList } from "./documented.js";
import { captionOf, type Row, rowsOf } from "./grid.js";
import { isArgumentPart, isManualPart, readIoctlTopic, titleOf } from "./ioctl-topic.js";
import { lengthsDefinedIn, lengthsDescribedIn } from "./lengths.js";
import { labelKey, lineOf } from "./prose.js";
import { memberRowsOf } from "./record-list.js";
import { readMembers, reportUnread } from "./record-table.js";
import { isSurelyType } from "./spelling.js";
import { type Subject, subjectOfKind, subjectOfTitle } from "./subject.js";
import { type Synopsis, synopsesIn } from "./synopsis.js";
import { type ListedValues, readValueItems, readValueRows } from "./values.js";

const declaredKinds: ReadonlyMap<string, EntryKind[]> = new Map([
  ["struct", ["record"]],
  ["union", ["record"]],
  ["enum", ["enum"]],
  ["type", ["typedef", "record", "enum"]],
  ["macro", ["ioctl", "constant"]],
]);

/** Subsections that carry on with the type that their section declares. */
const memberPart = /^(?:variables|constants|members|fields)$/i;

/** Markdown has no captions, so its authors write one as a paragraph before the table. */
function captionIn(paragraph: Node | undefined): string {
  const words = paragraph ? lineOf(paragraph) : "";
  return subjectOfTitle(words) ? words : "";
}

function htmlCaptionIn(markup: string): string {
  const [, caption = ""] = markup.split(/<\/?caption\b[^<>]*>/i, 2);
  return collapseWhitespace(caption.replace(/<[^<>]*>/g, ""));
}

function isSurelyMember({ type, fields }: DocumentedField): boolean {
  if (fields) return fields.some(isSurelyMember);
  return type === "" || isSurelyType(type) || type.includes("_");
}

export class PageScanner {
  private subject: Subject | undefined;
  /** Those of the topic being read. */
  private synopses: Synopsis[] = [];
  /** The paragraph just read. It stands in for the caption of a table that comes next. */
  private lead: Node | undefined;
  private readonly recorded = new Set<string>();
  /** Of the innermost section. */
  private section: Pick<Node, "at" | "ids"> = {};

  constructor(
    private readonly facts: PageFacts,
    private readonly report: Report,
  ) {}

  private readonly locate: Locate = (at, ids) => {
    const { file, line } = at ?? this.section.at ?? { file: this.facts.file, line: 0 };
    return { file, line, page: this.facts.page, anchor: ids?.[0] ?? this.section.ids?.[0] ?? "" };
  };

  topic(blocks: readonly Block[], title: string): void {
    const outer = this.synopses;
    this.synopses = [];
    this.scan(blocks);
    if (this.synopses.length > 0) {
      for (const ioctl of readIoctlTopic(blocks, title, this.synopses, this.locate, this.report)) {
        this.facts.ioctls.push(ioctl);
      }
    }
    this.synopses = outer;
  }

  private scan(nodes: readonly Node[]): void {
    for (const node of nodes) walk(node, this.visit);
  }

  private readonly visit = (node: Node): "skip" | undefined => {
    const { lead } = this;
    this.lead = node.type === "paragraph" ? node : undefined;
    switch (node.type) {
      case "section":
        this.enter(node);
        return "skip";
      case "table":
        this.table(node, captionOf(node) || captionIn(lead));
        this.lead = undefined;
        return "skip";
      case "rawHtml":
        if (/<table\b/i.test(node.value)) {
          this.htmlTable(node, htmlCaptionIn(node.value) || captionIn(lead));
        }
        return "skip";
      case "definitionList":
        this.list(node);
        return "skip";
      case "declaration":
        this.declaration(node);
        return undefined;
      case "codeBlock":
      case "paragraph":
      case "preformatted":
      case "signature":
        for (const synopsis of synopsesIn(node)) this.synopses.push(synopsis);
        if (node.type === "codeBlock" || node.type === "preformatted") {
          for (const length of lengthsDefinedIn(node)) this.facts.lengths.push(length);
        }
        // A listing of a type stands in place of its table.
        if (node.type === "codeBlock" && this.subject?.kind === "type") this.subject = undefined;
        return "skip";
      case "term":
        return "skip";
      default:
        return undefined;
    }
  };

  private enter(section: Section): void {
    const title = titleOf(section);
    const listsBefore = this.facts.valueLists.length;
    const outer = this.section;
    this.section = section;
    if (!memberPart.test(title)) this.subject = subjectOfTitle(title);
    if (this.subject) this.record(this.subject, memberRowsOf(section), this.locate(section.at));
    if (isManualPart(title)) this.scan(section.children);
    else this.topic(section.children, title);
    // What `open()` takes for flags is not this API's to define.
    if (isArgumentPart(title)) this.facts.valueLists.length = listsBefore;
    this.section = outer;
  }

  private declaration(node: Declaration): void {
    const kinds = declaredKinds.get(node.kind);
    const signature = node.children.find((child) => child.type === "signature");
    if (!kinds || !signature?.name) return;
    const { name } = signature;
    const ids = signature.ids ?? node.ids;
    this.facts.declarations.push({ name, kinds, at: this.locate(node.at, ids) });
    const subject = subjectOfKind(node.kind, name);
    // A title that says "struct" knows more than a declaration that says "type".
    if (subject && !(node.kind === "type" && this.subject?.name === name)) this.subject = subject;
    if (this.subject?.name === name) this.subject.ids = ids;
  }

  private table(table: Table, caption: string): void {
    const announced = this.subject;
    const titled = subjectOfTitle(caption);
    // A caption that an earlier table has was copied from it by mistake.
    const subject =
      announced && titled && this.recorded.has(titled.name) ? announced : (titled ?? announced);
    this.subject = undefined;
    const ids = (subject?.name === announced?.name && announced?.ids) || table.ids;
    const at = this.locate(table.at, ids);
    const rows = rowsOf(table);

    const isRecord = subject !== undefined && this.record(subject, rows, at);
    const claimsRecord = /^(?:struct|union)\b/.test(titled?.kind ?? caption);
    if (!isRecord && claimsRecord) {
      const message = `the table "${caption}" has no row that gives a member's type and name`;
      this.report("unread-struct-table", at, message);
    }
    // The title over the names may be their enum's, and is if the table has it for a label too.
    const firstTitle = (rows[0]?.header && rows[0].cells[0]?.text) || "";
    const list: ValueList = { labels: (table.ids ?? []).map(labelKey), values: [], at };
    if (subject?.kind === "enum" || subject?.kind === "type") list.enumName = subject.name;
    else if (list.labels.includes(firstTitle)) list.enumName = firstTitle;
    const values = readValueRows(isRecord ? [] : rows, this.locate, subject?.kind === "enum");
    for (const row of table.children) {
      if (row.type === "tableRow") this.collect(row.children, values, list);
    }
    if (list.values.length > 0) this.facts.valueLists.push(list);
    this.subject = undefined;
  }

  /** The model reads no HTML, so the author is told of a record that it will lack. */
  private htmlTable({ at }: Node, caption: string): void {
    const subject = subjectOfTitle(caption) ?? this.subject;
    if (subject?.kind !== "struct" && subject?.kind !== "union") return;
    if (this.recorded.has(subject.name)) return;
    const message = `the table of ${subject.kind} ${subject.name} is raw HTML, which the model does not read`;
    this.report("unread-struct-table", this.locate(at), message);
  }

  /** Takes the table as a record or a typedef, if its rows are those of one. */
  private record({ kind, name }: Subject, rows: readonly Row[], at: PagePlace): boolean {
    if (kind === "enum") return false;
    const members = readMembers(rows, at);
    const { fields } = members;
    const [first] = fields;
    if (!first || members.unread.length > fields.length) return false;
    if (kind === "typedef" || (kind === "type" && first.name === name)) {
      this.facts.typedefs.push({ name, type: first.type, description: first.description, at });
      return true;
    }
    // Two columns of single words are not enough to go by.
    if (!fields.some(isSurelyMember)) return false;
    reportUnread(name, members, this.report);
    this.recorded.add(name);
    for (const length of lengthsDescribedIn(fields)) this.facts.lengths.push(length);
    this.facts.records.push({
      name,
      kind: kind === "union" ? "union" : "struct",
      fields,
      ...(members.unread.length > 0 && { incomplete: true }),
      at,
    });
    return true;
  }

  private list(node: DefinitionList): void {
    const list: ValueList = { labels: [], values: [], at: this.locate(node.at, node.ids) };
    this.collect(node.children, readValueItems(node, this.locate), list);
    if (list.values.length > 0) this.facts.valueLists.push(list);
  }

  /** Cells and items may hold prototypes, and the table of the enum that one before them names. */
  private collect(nodes: readonly Node[], values: ListedValues, list: ValueList): void {
    for (const node of nodes) {
      const listed = values.get(node);
      if (listed) {
        for (const value of listed.values) list.values.push(value);
        this.subject = listed.enumName ? { kind: "enum", name: listed.enumName } : undefined;
      }
      walk(node, this.visit);
    }
  }
}
