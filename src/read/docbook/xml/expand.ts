// Joins the files and entities of a document into one tree of elements. What comes from a file
// keeps that file's lines. What comes from an entity's value takes the line that uses it.
import { posix } from "node:path";
import type { Code } from "../../../diagnostics/diagnostic.js";
import { InputError } from "../../../diagnostics/input-error.js";
import { limits } from "../../../diagnostics/limits.js";
import type { Place } from "../../../diagnostics/place.js";
import type { ReadContext } from "../../reader.js";
import { Budget, LimitError } from "./budget.js";
import { characterOf } from "./characters.js";
import { Declarations, type Entity, systemPath } from "./doctype.js";
import {
  childNamed,
  idOf,
  noAttributes,
  visitElements,
  type XmlElement,
  type XmlNode,
  xmlElement,
  xmlText,
} from "./nodes.js";
import { type ParsedElement, type ParsedNode, parseXml, splitReferences } from "./parse.js";

/** What stands in for declarations and files that the kernel's build would have generated. */
export interface StandIns {
  /** Whether `entity` can take the place of this missing file of declarations. */
  replaces(file: string): boolean;
  entity(name: string, at: Place): Entity | XmlElement | undefined;
  /** For an external entity whose file is missing. */
  file(path: string, at: Place): Entity | XmlElement | undefined;
}

/** What a node costs of the expansion limit, beside its text: it takes memory even if empty. */
const nodeCost = 32;

/** Throws an `InputError` if `text` itself is malformed, or the document is past a limit. */
export function expandDocument(text: string, context: ReadContext, standIns: StandIns): XmlNode[] {
  return new Expander(context, standIns).document(text);
}

class Expander {
  private readonly budget = new Budget();
  private readonly declarations: Declarations;
  private readonly parsedValues = new Map<string, ParsedNode[]>();
  private readonly reported = new Set<string>();
  private depth = 0;
  private guessesEntities = false;

  constructor(
    private readonly context: ReadContext,
    private readonly standIns: StandIns,
  ) {
    this.declarations = new Declarations(context, this.budget);
  }

  document(text: string): XmlNode[] {
    const { file } = this.context;
    const { content, start } = this.readProlog(text, file);
    // A file that declares no entities is a piece of a book, and relies on those of the book.
    this.guessesEntities ||=
      this.declarations.entities.size === 0 && !/^\s*<(book|set|article)\b/.test(content);
    const nodes = parseXml(content, start);
    return this.budget.within(file, start, () => this.expand(nodes, undefined)) ?? [];
  }

  private readProlog(text: string, file: string): { content: string; start: Place } {
    const rest = this.declarations.readProlog(text, file);
    for (const missing of this.declarations.missingFiles.splice(0)) {
      if (this.standIns.replaces(missing.file)) this.guessesEntities = true;
      else this.report("xml-missing-file", missing.at, `cannot find ${missing.file}`);
    }
    return rest;
  }

  /** `usedAt` is set inside an entity's value. */
  private expand(nodes: readonly ParsedNode[], usedAt: Place | undefined): XmlNode[] {
    const expanded: XmlNode[] = [];
    for (const node of nodes) {
      if (typeof node === "string") {
        expanded.push(node);
        continue;
      }
      const at = usedAt ?? node.at;
      if (usedAt) this.budget.spend(nodeCost, at);
      const made = "entity" in node ? this.reference(node.entity, at) : this.element(node, usedAt);
      for (const part of made) expanded.push(part);
    }
    return expanded;
  }

  private element(parsed: ParsedElement, usedAt: Place | undefined): XmlNode[] {
    const at = usedAt ?? parsed.at;
    if (++this.depth > limits.nestingDepth) throw new LimitError("nestingDepth", "this XML", at);
    try {
      const attributes = this.attributes(parsed, at);
      if (parsed.name === "xi:include") return this.xinclude(parsed, attributes, at);
      const children = this.expand(parsed.children, usedAt);
      return [{ name: parsed.name, attributes, children, at }];
    } finally {
      this.depth--;
    }
  }

  private attributes({ attributes }: ParsedElement, at: Place): ReadonlyMap<string, string> {
    if (!attributes) return noAttributes;
    const values = new Map<string, string>();
    for (const [name, written] of Object.entries(attributes)) {
      const parts: ParsedNode[] = [];
      splitReferences(written.replace(/[\t\n]/g, " "), () => at, parts);
      values.set(name, this.expand(parts, at).map(xmlText).join(""));
    }
    return values;
  }

  private reference(name: string, at: Place): XmlNode[] {
    const declared = this.declarations.entities.get(name);
    const character = declared ? undefined : characterOf(name);
    if (character !== undefined) return [character];
    const entity = declared ?? (this.guessesEntities ? this.standIns.entity(name, at) : undefined);
    if (entity) return this.entity(entity, `&${name};`, at);
    const message = `&${name}; is not declared`;
    this.report("xml-unknown-entity", at, message);
    return [xmlElement("#inline-problem", at, [`&${name};`], { message })];
  }

  private entity(entity: Entity | XmlElement, written: string, at: Place): XmlNode[] {
    if ("children" in entity) {
      this.budget.spend(xmlText(entity).length, at);
      return [entity];
    }
    if ("value" in entity) return this.piece(written, entity.value, at, "value");
    const text = this.read(entity.file, at);
    if (text !== undefined) return this.piece(entity.file, text, at, "file");
    const standIn = this.standIns.file(entity.file, at);
    if (standIn) return this.entity(standIn, written, at);
    const generated = entity.file.endsWith(".h.xml") ? ", or the header that it lists" : "";
    return this.problem("xml-missing-file", at, `cannot find ${entity.file}${generated}`, written);
  }

  private xinclude(
    include: ParsedElement,
    attributes: ReadonlyMap<string, string>,
    at: Place,
  ): XmlNode[] {
    const href = attributes.get("href") ?? "";
    const file = systemPath(href, at);
    const text = this.read(file, at);
    if (text !== undefined && attributes.get("parse") === "text") {
      this.budget.spend(text.length, at);
      return [text];
    }
    const pointer = attributes.get("xpointer");
    const nodes = text === undefined ? undefined : this.piece(file, text, at, "file");
    const found = nodes && pointer ? pointedAt(pointer, xmlElement("", at, nodes)) : nodes;
    if (found) return found;
    const contents = xmlElement("", at, this.expand(include.children, at));
    const fallback = childNamed(contents, "xi:fallback");
    if (fallback) return [...fallback.children];
    const message = `cannot find ${nodes ? `${pointer} in ${file}` : file}`;
    return this.problem("xml-missing-file", at, message, `<xi:include href="${href}"/>`);
  }

  private read(file: string, at: Place): string | undefined {
    this.budget.countFile(at);
    return posix.isAbsolute(file) ? undefined : this.context.source.text(file);
  }

  /** Expands the text of a file or an entity. If it is malformed, it is shown as it is written. */
  private piece(name: string, text: string, at: Place, kind: "file" | "value"): XmlNode[] {
    this.budget.spend(text.length, at);
    try {
      const nodes = this.budget.within(name, at, () =>
        kind === "file" ? this.file(name, text, at) : this.expand(this.parseValue(text, at), at),
      );
      return nodes ?? this.problem("xml-recursion", at, `${name} contains itself`, name);
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof LimitError) throw error;
      const where = kind === "file" ? (error.at ?? at) : at;
      return this.problem("xml-malformed", where, error.reason, text);
    }
  }

  private file(file: string, text: string, at: Place): XmlNode[] {
    const { content, start } = this.readProlog(text, file);
    // Each tag becomes a node, and a small file may be included very many times.
    this.budget.spend(content.split("<").length * (nodeCost / 2), at);
    return this.expand(parseXml(content, start), undefined);
  }

  private parseValue(value: string, at: Place): ParsedNode[] {
    const nodes = this.parsedValues.get(value) ?? parseXml(value, at);
    this.parsedValues.set(value, nodes);
    return nodes;
  }

  private problem(code: Code, at: Place, message: string, written: string): XmlNode[] {
    this.report(code, at, message);
    return [xmlElement("#problem", at, [written], { message })];
  }

  /** Once for each place, however many times the entity that holds the fault is expanded there. */
  private report(code: Code, at: Place, message: string): void {
    const key = `${at.file}:${at.line}:${message}`;
    if (!this.reported.has(key)) this.context.report(code, at, message);
    this.reported.add(key);
  }
}

/** The element that an XPointer of the form `id` or `element(id)` names. */
function pointedAt(pointer: string, root: XmlElement): XmlNode[] | undefined {
  const id = /^element\((.*)\)$/.exec(pointer)?.[1] ?? pointer;
  let found: XmlElement | undefined;
  visitElements(root, (element) => {
    if (idOf(element) === id) found ??= element;
  });
  return found && [found];
}
