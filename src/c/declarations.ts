// The declarations of a translation unit. Types and enumerators are kept; functions and
// variables are passed over. A declaration that cannot be parsed costs only itself.
import type { Report } from "../tree/diagnostic.js";
import type { Arch } from "./arch.js";
import { noAttributes, parseAttributes } from "./attributes.js";
import { attempt, Cursor, SyntaxFault } from "./cursor.js";
import { type Declarator, parseDeclarator } from "./declarator.js";
import { parseEnumBody } from "./enums.js";
import { type Arithmetic, arithmeticFor, type Operand } from "./integers.js";
import { doubtWithin, type Mark } from "./marks.js";
import { parseRecordBody } from "./records.js";
import { type Parser, type Prelude, Scope } from "./scope.js";
import { parseSpecifiers, startsType } from "./specifiers.js";
import type { Token } from "./tokenizer.js";
import {
  type CType,
  type EnumType,
  isRecord,
  opaqueType,
  type RecordType,
  type Typedef,
  Unknown,
  withoutLayout,
} from "./types.js";

type TaggedType = RecordType | EnumType;

const PASSED_OVER = new Set([";", "_Static_assert", "static_assert", "asm"]);

const STARTS_TYPE = new Set(["struct", "union", "enum", "typedef"]);

export class DeclarationParser implements Parser {
  readonly scope = new Scope();
  readonly arithmetic: Arithmetic;
  private unit: { cursor: Cursor; marks: readonly Mark[] } | undefined;

  constructor(
    arch: Arch,
    private readonly prelude: Prelude,
    private readonly report: Report,
  ) {
    this.arithmetic = arithmeticFor(arch, "code");
  }

  parseUnit(tokens: readonly Token[], marks: readonly Mark[]): void {
    if (!tokens[0]) return;
    const cursor = new Cursor(tokens, tokens[0]);
    this.unit = { cursor, marks };
    // What cannot be parsed may be an attribute of the record that it follows or comes before.
    let unparsed: Unknown | undefined;
    while (!cursor.done) {
      const { index } = cursor;
      const known = this.scope.definitions.length;
      const fault = attempt(() => this.declaration(cursor));
      if (fault instanceof SyntaxFault) unparsed = this.recover(fault);
      const outermost = this.scope.definitions[known];
      if (unparsed && outermost) withoutLayout(outermost, unparsed);
      const atNextType = cursor.index > index && STARTS_TYPE.has(cursor.peek().text);
      if (fault instanceof SyntaxFault && atNextType) continue;
      if (fault instanceof SyntaxFault) skipDeclaration(cursor);
      unparsed = undefined;
    }
    this.unit = undefined;
  }

  marksOf(cursor: Cursor): readonly Mark[] {
    return this.unit?.cursor === cursor ? this.unit.marks : [];
  }

  recover({ at, reason }: SyntaxFault): Unknown {
    this.report("header-syntax", at, reason);
    return new Unknown(`line ${at.line} cannot be parsed`);
  }

  operand(name: string): Operand | undefined {
    return this.scope.enumerators.get(name);
  }

  typedef(name: string): CType | undefined {
    const own = this.scope.typedefs.get(name);
    return own ?? (this.scope.enumerators.has(name) ? undefined : this.prelude.typedef(name));
  }

  typeName(cursor: Cursor): CType | undefined {
    if (!startsType(cursor, this)) return undefined;
    return cursor.nested(() => parseDeclarator(cursor, this, parseSpecifiers(cursor, this)).type);
  }

  taggedType(cursor: Cursor): CType {
    const first = cursor.take();
    const kind = first.text as TaggedType["kind"];
    const attributes = noAttributes();
    parseAttributes(cursor, this, attributes);
    const tag = cursor.peek().kind === "identifier" ? cursor.take().text : undefined;
    if (!cursor.at("{")) {
      if (tag === undefined) throw cursor.expected("a tag");
      return this.referTo(kind, tag);
    }
    const declared = tag === undefined ? undefined : this.scope.tags.get(tag);
    const type =
      declared?.kind === kind && !declared.definition ? declared : this.declare(kind, tag);
    type.definition = { first, last: cursor.peek() };
    if (this.unit) this.scope.definitions.push(type);
    cursor.nested(() => {
      if (type.kind === "enum") parseEnumBody(cursor, this, type, attributes);
      else parseRecordBody(cursor, this, type, attributes);
    });
    return type;
  }

  private referTo(kind: TaggedType["kind"], tag: string): CType {
    const known = this.scope.tags.get(tag) ?? this.prelude.tag(tag);
    if (!known) return this.declare(kind, tag);
    if (known.kind === kind) return known;
    return opaqueType(`${kind} ${tag}`, new Unknown(`${tag} is not declared as ${kind}`));
  }

  private declare(kind: TaggedType["kind"], tag: string | undefined): TaggedType {
    const extent = new Unknown(`${kind} ${tag ?? "without a tag"} is not defined`);
    const typedefName = undefined;
    const definition = undefined;
    const type: TaggedType =
      kind === "enum"
        ? { kind, tag, typedefName, definition, extent, enumerators: [], signed: false }
        : { kind, tag, typedefName, definition, extent, members: [], bitOffsets: [] };
    // The body of a macro is only tried out, and declares nothing.
    if (tag !== undefined && this.unit) this.scope.tags.set(tag, type);
    return type;
  }

  private declaration(cursor: Cursor): void {
    if (PASSED_OVER.has(cursor.peek().text)) {
      cursor.skipTo(";");
      cursor.take();
      return;
    }
    const start = cursor.index;
    const specifiers = parseSpecifiers(cursor, this);
    do {
      const declarator = parseDeclarator(cursor, this, specifiers);
      if (specifiers.isTypedef) this.defineTypedef(declarator, cursor, start);
      else if (declarator.type.kind === "function" && cursor.at("{")) {
        cursor.skipBrackets();
        return;
      } else if (cursor.at("=")) cursor.skipTo(",", ";");
      else doubtAttributeMacro(declarator);
    } while (cursor.accept(","));
    cursor.expect(";");
  }

  private defineTypedef(declarator: Declarator, cursor: Cursor, start: number): void {
    const { name, type: target, attributes } = declarator;
    if (!name) return;
    if (!cursor.at(";") && !cursor.at(",")) throw cursor.expected('";"');
    const unknown = attributes.unknown ?? doubtWithin(this.marksOf(cursor), start, cursor.index);
    const type: Typedef = unknown
      ? { kind: "typedef", name: name.text, target: opaqueType("?", unknown), aligned: undefined }
      : { kind: "typedef", name: name.text, target, aligned: attributes.aligned };
    const named = target.kind === "qualified" ? target.target : target;
    if ((isRecord(named) || named.kind === "enum") && named.tag === undefined) {
      named.typedefName ??= name.text;
    }
    this.scope.typedefs.set(name.text, type);
    const first = cursor.tokens[start] ?? name;
    this.scope.typedefDeclarations.push({ type, first, last: cursor.peek() });
  }
}

/** Moves past the next semicolon or body. */
function skipDeclaration(cursor: Cursor): void {
  cursor.skipTo(";", "{");
  if (cursor.accept("{")) cursor.skipTo();
  cursor.take();
}

/**
 * `struct s { … } __packed;` declares a variable if nothing defines `__packed`. That is what
 * a compiler makes of it, but the layout that it gives is not the one that the kernel has.
 */
function doubtAttributeMacro({ name, type }: Declarator): void {
  const record = type.kind === "function" ? type.target : type;
  if (name && isRecord(record) && /packed|align/i.test(name.text)) {
    withoutLayout(record, new Unknown(`the macro ${name.text} is not defined`));
  }
}
