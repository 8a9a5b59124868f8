// A book template (`*.tmpl`) is DocBook with lines such as `!Edrivers/base/core.c`, each of which
// stands for some of the kernel-doc comments of a C file.
import type { Place } from "../../../diagnostics/place.js";
import { bookDialect } from "../../comment-dialect.js";
import type { DocComment } from "../../comments/comment.js";
import { scannerFor } from "../../comments/scan.js";
import { type Selection, selectComments } from "../../comments/select.js";
import type { ReadContext } from "../../reader.js";
import {
  isElement,
  visitElements,
  type XmlElement,
  type XmlNode,
  xmlElement,
} from "../xml/nodes.js";

const lineElement = "kerndoc-template-line";

/** Rewrites the `!` lines as empty elements, so that parsing gives each its place in the book. */
export function markTemplateLines(text: string): string {
  const quoted = (value: string): string =>
    value.replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);
  return text.replace(/^!([IEDFPC])[ \t]*([\w+-]*[./]\S*)(.*)$/gm, (_, letter, file, rest) => {
    return `<${lineElement} letter="${letter}" file="${quoted(file)}" rest="${quoted(rest)}"/>`;
  });
}

interface TemplateLine {
  readonly letter: string;
  readonly file: string;
  readonly rest: string;
  readonly at: Place;
}

function lineOf({ attributes, at }: XmlElement): TemplateLine {
  const value = (name: string): string => attributes.get(name)?.trim() ?? "";
  return { letter: value("letter"), file: value("file"), rest: value("rest"), at };
}

/** The comment that each `#comment` element of a book shows. */
export type Comments = ReadonlyMap<XmlElement, DocComment>;

/** Puts in place of each marked line the comments that it selects. */
export function fillTemplate(
  book: XmlElement,
  context: ReadContext,
): { root: XmlElement; comments: Comments } {
  const lines: TemplateLine[] = [];
  visitElements(book, (element) => {
    if (element.name === lineElement) lines.push(lineOf(element));
  });
  const comments = new Map<XmlElement, DocComment>();
  if (lines.length === 0) return { root: book, comments };

  // A function counts as exported if any file that the book names for that purpose exports it.
  const exporting = lines.filter(({ letter }) => "DEI".includes(letter));
  const exporters = [...new Set(exporting.map(({ file }) => file))];
  const ids = new Set<string>();
  const fill = (node: XmlNode): XmlNode[] => {
    if (!isElement(node)) return [node];
    if (node.name !== lineElement) return [{ ...node, children: node.children.flatMap(fill) }];
    return select(lineOf(node), exporters, context).map((comment) => {
      const body = xmlElement("#comment", comment.at);
      comments.set(body, comment);
      return comment.kind === "overview" ? body : referencePage(comment, body, ids);
    });
  };
  const root = { ...book, children: book.children.flatMap(fill) };
  for (const line of lines) if (line.letter === "C") reportUnused(line, comments, context);
  return { root, comments };
}

function select(line: TemplateLine, exporters: string[], context: ReadContext): DocComment[] {
  const { letter, file, rest, at } = line;
  const selections: Partial<Record<string, Selection>> = {
    E: { kind: "exported", exporters },
    I: { kind: "internal", exporters },
    F: rest === "" ? { kind: "all" } : { kind: "named", names: rest.split(/\s+/) },
    P: { kind: "named", names: [rest] },
  };
  const selection = selections[letter];
  if (selection) return selectComments(context, file, selection, at, { dialect: bookDialect });
  if (context.source.kind(file) !== "file") {
    context.report("missing-c-file", at, `cannot find ${file}`);
  }
  return [];
}

/** The kinds that a page's title spells out. A typedef of a function goes by its name alone. */
const keywords = new Set(["struct", "union", "enum", "typedef"]);

/** The id that the kernel's build gave to the page of `struct foo` or `bar`. */
export function apiId(title: string): string {
  return `API-${title.replace(/[^A-Za-z\d]/g, "-")}`;
}

function referencePage({ kind, name, at }: DocComment, body: XmlElement, ids: Set<string>) {
  const title = keywords.has(kind) ? `${kind} ${name}` : name;
  const id = apiId(title);
  // A comment that the book shows twice is linked to where it is first shown.
  const attributes: Record<string, string> = ids.has(id) ? {} : { id };
  ids.add(id);
  const head = xmlElement("refmeta", at, [xmlElement("refentrytitle", at, [title])]);
  return xmlElement("refentry", at, [head, body], attributes);
}

/** `!C` asks that the book show every comment of a file somewhere. */
function reportUnused({ file, at }: TemplateLine, shown: Comments, context: ReadContext): void {
  const ofFile = [...shown.values()].filter((comment) => comment.at.file === file);
  const lines = new Set(ofFile.map((comment) => comment.at.line));
  for (const comment of context.derive(file, scannerFor(bookDialect))?.comments ?? []) {
    if (lines.has(comment.at.line)) continue;
    const message = `the book does not show "${comment.name}" of ${file}`;
    context.report("template-unused-comment", at, message);
  }
}
