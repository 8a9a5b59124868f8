// What one page says about the API. One pass in reading order finds the tables, the lists and the
// prototypes of ioctl(); it remembers the last struct or enum that was announced, because many
// tables have no title of their own.
import type { Report } from "../tree/diagnostic.js";
import type { Block, Declaration, DefinitionList, Node, Page, Table } from "../tree/nodes.js";
import { walk } from "../tree/walk.js";
import type { EntryKind } from "./model.js";
import type { Locate, PageFacts, ValueList } from "./pages/documented.js";
import { captionOf, type Row, rowsOf } from "./pages/grid.js";
import { isManualPart, readIoctlTopic, titleOf } from "./pages/ioctl-topic.js";
import { mentionsOf } from "./pages/mentions.js";
import { labelKey, tidy } from "./pages/prose.js";
import { readMembers, reportUnread } from "./pages/record-table.js";
import { isSurelyType } from "./pages/spelling.js";
import { type Subject, subjectOfKind, subjectOfTitle } from "./pages/subject.js";
import { type Synopsis, synopsesIn } from "./pages/synopsis.js";
import { readValueItem, readValueRows } from "./pages/values.js";

export type { PageFacts };

export function factsOf(page: Page, report: Report): PageFacts {
  const facts: PageFacts = {
    page: page.name,
    file: page.file,
    records: [],
    ioctls: [],
    valueLists: [],
    typedefs: [],
    declarations: [],
    titles: page.tree.labels.flatMap(({ kind, name, title }): PageFacts["titles"] =>
      kind === "ref" && title ? [[labelKey(name), tidy(title)]] : [],
    ),
    ...mentionsOf(page.tree),
  };
  new PageScanner(page, facts, report).topic(page.tree.children, "");
  return facts;
}

const declaredKinds: ReadonlyMap<string, EntryKind[]> = new Map([
  ["struct", ["record"]],
  ["union", ["record"]],
  ["enum", ["enum"]],
  ["type", ["typedef", "record", "enum"]],
  ["macro", ["ioctl", "constant"]],
]);

/** Subsections that carry on with the type that their section declares. */
const memberPart = /^(?:variables|constants|members|fields)$/i;
const argumentPart = /^(?:arguments|parameters)$/i;

class PageScanner {
  private subject: Subject | undefined;
  /** Those of the topic being read. */
  private synopses: Synopsis[] = [];
  /** Of the innermost section. */
  private section: Pick<Node, "at" | "ids"> = {};

  constructor(
    private readonly page: Page,
    private readonly facts: PageFacts,
    private readonly report: Report,
  ) {}

  private readonly locate: Locate = (at, ids) => {
    const { file, line } = at ?? this.section.at ?? { file: this.page.file, line: 0 };
    return { file, line, page: this.page.name, anchor: ids?.[0] ?? this.section.ids?.[0] ?? "" };
  };

  topic(blocks: readonly Block[], title: string): void {
    const outer = this.synopses;
    this.synopses = [];
    this.scan(blocks);
    if (this.synopses.length > 0) {
      for (const ioctl of readIoctlTopic(blocks, title, this.synopses, this.locate)) {
        this.facts.ioctls.push(ioctl);
      }
    }
    this.synopses = outer;
  }

  private scan(nodes: readonly Node[]): void {
    for (const node of nodes) walk(node, this.visit);
  }

  private readonly visit = (node: Node): "skip" | undefined => {
    switch (node.type) {
      case "section":
        this.enter(node, titleOf(node));
        return "skip";
      case "table":
        this.table(node);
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
        // A listing of a type stands in place of its table.
        if (node.type === "codeBlock" && this.subject?.kind === "type") this.subject = undefined;
        return "skip";
      default:
        return undefined;
    }
  };

  private enter(section: Node & { children: Block[] }, title: string): void {
    // What `open()` takes for flags is not this API's to define.
    if (argumentPart.test(title)) return;
    const outer = this.section;
    this.section = section;
    if (!memberPart.test(title)) this.subject = subjectOfTitle(title);
    if (isManualPart(title)) this.scan(section.children);
    else this.topic(section.children, title);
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

  private table(table: Table): void {
    const caption = captionOf(table);
    const announced = this.subject;
    const subject = subjectOfTitle(caption) ?? announced;
    this.subject = undefined;
    const ids = (subject?.name === announced?.name && announced?.ids) || table.ids;
    const at = this.locate(table.at, ids);
    const rows = rowsOf(table);

    const isRecord = subject !== undefined && this.record(subject, rows, at);
    if (!isRecord && /^(?:struct|union) /.test(caption)) {
      const message = `the table "${caption}" has no row that gives a member's type and name`;
      this.report("unread-struct-table", at, message);
    }
    const list: ValueList = { labels: (table.ids ?? []).map(labelKey), values: [], at };
    if (subject?.kind === "enum" || subject?.kind === "type") list.enumName = subject.name;
    const values = isRecord ? undefined : readValueRows(rows, this.locate);
    const byCell = new Map(Array.from(values ?? [], ([row, value]) => [row.cells[0]?.node, value]));

    // Cells may hold prototypes, and the table of the enum that a row above names.
    for (const row of table.children) {
      if (row.type !== "tableRow") continue;
      for (const cell of row.children) {
        const listed = byCell.get(cell);
        if (listed) {
          list.values.push(listed.value);
          this.expectEnum(listed.enumName);
        }
        this.scan(cell.children);
      }
    }
    if (list.values.length > 0) this.facts.valueLists.push(list);
    this.subject = undefined;
  }

  /** Takes the table as a record or a typedef, if its rows are those of one. */
  private record({ kind, name }: Subject, rows: readonly Row[], at: ValueList["at"]): boolean {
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
    if (!fields.some(({ type }) => type === "" || isSurelyType(type) || type.includes("_"))) {
      return false;
    }
    reportUnread(name, members, this.report);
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
    for (const [index, item] of node.children.entries()) {
      // A label before an item goes to the list when the item is its first.
      const locate: Locate = (at, ids) =>
        this.locate(at, ids?.length || index > 0 ? ids : node.ids);
      for (const { value, enumName } of readValueItem(item, locate)) {
        list.values.push(value);
        this.expectEnum(enumName);
      }
      this.scan(item.children.filter((part) => part.type === "definition"));
    }
    if (list.values.length > 0) this.facts.valueLists.push(list);
  }

  private expectEnum(name: string | undefined): void {
    this.subject = name === undefined ? undefined : { kind: "enum", name };
  }
}
