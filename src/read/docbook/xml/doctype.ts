// The prolog of an XML file: its declaration, and the entities that its DOCTYPE declares.
// fast-xml-parser refuses parameter and external entities, so they are read here.

import { posix } from "node:path";
import type { Place } from "../../../diagnostics/place.js";
import type { ReadContext } from "../../reader.js";
import type { Budget } from "./budget.js";
import { characterOf } from "./characters.js";
import { malformed } from "./faults.js";
import { placeFinder } from "./lines.js";

export type Entity = { readonly value: string } | { readonly file: string };

/** The path of the file that a system identifier names. A URL stays as it is, and names none. */
export function systemPath(identifier: string, from: Place): string {
  if (/^([a-z][a-z\d+.-]*:|\/)/i.test(identifier)) return identifier;
  return posix.join(posix.dirname(from.file), identifier);
}

class Scanner {
  offset = 0;
  private readonly placeAt: (offset: number) => Place;

  constructor(
    readonly text: string,
    start: Place,
  ) {
    this.placeAt = placeFinder(text, start);
  }

  get at(): Place {
    return this.placeAt(this.offset);
  }

  /** Takes the sticky `pattern` if it comes next, and gives its first group or its whole. */
  take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.text);
    if (match) this.offset = pattern.lastIndex;
    return match ? (match[1] ?? match[0]) : undefined;
  }

  literal(): string | undefined {
    return this.take(/\s*("[^"]*"|'[^']*')/y)?.slice(1, -1);
  }

  skipPast(end: string, what: string): void {
    const found = this.text.indexOf(end, this.offset);
    if (found === -1) throw malformed(`${what} is never closed`, this.at);
    this.offset = found + end.length;
  }

  /** Skips spaces, comments and processing instructions. */
  skipMisc(): void {
    for (;;) {
      this.take(/\s*/y);
      if (this.take(/<!--/y)) this.skipPast("-->", "this comment");
      else if (this.take(/<\?/y)) this.skipPast("?>", "this processing instruction");
      else return;
    }
  }

  /** The system identifier after `SYSTEM` or `PUBLIC "…"`. */
  externalId(): string | undefined {
    const keyword = this.take(/\s*(SYSTEM|PUBLIC)/y);
    if (keyword === "PUBLIC") this.literal();
    return keyword && this.literal();
  }

  endDeclaration(): void {
    do this.take(/[^<>"']*/y);
    while (this.literal() !== undefined);
    if (!this.take(/>/y)) throw malformed("this declaration is never closed", this.at);
  }
}

export class Declarations {
  readonly entities = new Map<string, Entity>();
  /** The files of declarations that were asked for and do not exist. */
  readonly missingFiles: { readonly file: string; readonly at: Place }[] = [];
  private readonly parameters = new Map<string, Entity>();

  constructor(
    private readonly context: ReadContext,
    private readonly budget: Budget,
  ) {}

  /** Takes in the prolog of a file, and returns the rest. */
  readProlog(text: string, file: string): { content: string; start: Place } {
    const scanner = new Scanner(text, { file, line: 1 });
    scanner.skipMisc();
    if (scanner.take(/<!DOCTYPE\s+[^\s[>]+/iy)) {
      // The DTD itself is never read: what DocBook's declares is built in.
      scanner.externalId();
      if (scanner.take(/\s*\[/y)) {
        this.readSubset(scanner);
        if (!scanner.take(/\]/y)) throw malformed("the DOCTYPE is never closed", scanner.at);
      }
      scanner.endDeclaration();
    }
    return { content: text.slice(scanner.offset), start: scanner.at };
  }

  /** Reads declarations up to a `]` or the end of the text. */
  private readSubset(scanner: Scanner): void {
    let openSections = 0;
    for (scanner.skipMisc(); scanner.offset < scanner.text.length; scanner.skipMisc()) {
      const { at } = scanner;
      const parameter = scanner.take(/%([^\s;%]+);/y);
      if (parameter !== undefined) this.includeParameter(parameter, at);
      else if (scanner.take(/<!ENTITY\s/y)) this.readEntity(scanner);
      else if (scanner.take(/<!\[/y)) openSections += this.openSection(scanner);
      else if (scanner.take(/<![A-Z]+/y)) scanner.endDeclaration();
      else if (openSections > 0 && scanner.take(/\]\]>/y)) openSections--;
      else if (scanner.text[scanner.offset] === "]") return;
      else throw malformed("expected a declaration", at);
    }
  }

  /** Returns how many conditional sections that leaves open: an ignored one is skipped whole. */
  private openSection(scanner: Scanner): 0 | 1 {
    const keyword = this.replacementText(scanner.take(/([^[]*)\[/y) ?? "", scanner.at);
    if (keyword.trim() === "INCLUDE") return 1;
    for (let depth = 1; depth > 0; ) {
      const mark = scanner.take(/<!\[|\]\]>/g);
      if (mark === undefined) throw malformed("this section is never closed", scanner.at);
      depth += mark === "<![" ? 1 : -1;
    }
    return 0;
  }

  private readEntity(scanner: Scanner): void {
    const { at } = scanner;
    const table = scanner.take(/\s*%\s/y) ? this.parameters : this.entities;
    const name = scanner.take(/\s*([^\s"'>]+)/y);
    const entity = this.readDefinition(scanner, at);
    if (name === undefined || !entity) throw malformed("this entity has no value", at);
    scanner.endDeclaration();
    // In XML the first declaration is the one that holds.
    if (!table.has(name)) table.set(name, entity);
  }

  private readDefinition(scanner: Scanner, at: Place): Entity | undefined {
    const literal = scanner.literal();
    if (literal !== undefined) return { value: this.replacementText(literal, at) };
    const identifier = scanner.externalId();
    return identifier === undefined ? undefined : { file: systemPath(identifier, at) };
  }

  /** Parameter entities and character numbers are expanded where a value is declared. */
  private replacementText(literal: string, at: Place): string {
    return literal.replace(/&(#\w+);|%([\w.:-]+);/g, (written, number?: string, name = "") => {
      if (number !== undefined) return characterOf(number) ?? written;
      const entity = this.parameters.get(name);
      return (entity && this.textOf(entity, at)) ?? written;
    });
  }

  private includeParameter(name: string, at: Place): void {
    const { report } = this.context;
    const entity = this.parameters.get(name);
    if (!entity) {
      report("xml-unknown-entity", at, `%${name}; is not declared`);
      return;
    }
    const text = this.textOf(entity, at) ?? "";
    const scanner = new Scanner(text, "file" in entity ? { file: entity.file, line: 1 } : at);
    const ended = this.budget.within(`%${name};`, at, () => {
      this.readSubset(scanner);
      return true;
    });
    if (!ended) report("xml-recursion", at, `%${name}; contains itself`);
  }

  private textOf(entity: Entity, at: Place): string | undefined {
    if ("file" in entity) this.budget.countFile(at);
    const text = "value" in entity ? entity.value : this.context.source.text(entity.file);
    if (text === undefined && "file" in entity) this.missingFiles.push({ file: entity.file, at });
    this.budget.spend(text?.length ?? 0, at);
    return text;
  }
}
