// The declarations of a translation unit. A declaration that cannot be parsed costs only itself.
// The bodies of functions are kept as tokens, and initializers are passed over.
import type { Report } from "../diagnostics/diagnostic.js";
import type { Arch } from "./arch.js";
import { affectLayout, noAttributes, parseAttributes } from "./attributes.js";
import { parseStaticAssertion, sameType } from "./constraints.js";
import { attempt, Cursor, SyntaxFault } from "./cursor.js";
import { type Declarator, parseDeclarator } from "./declarator.js";
import { parseEnumBody } from "./enums.js";
import { Arithmetic, type Operand } from "./integers.js";
import { doubtWithin, isUnmarked, type Mark } from "./marks.js";
import type { Lookup, Table, Tracker } from "./memo.js";
import { objectAt } from "./objects.js";
import type { Preprocessor } from "./preprocessor.js";
import { parseRecordBody } from "./records.js";
import { type BareDeclaration, type Fault, type Parser, type Prelude, Scope } from "./scope.js";
import { parseSpecifiers, startsType } from "./specifiers.js";
import { spellCompactly, type Token } from "./tokenizer.js";
import {
  type CType,
  equalTypes,
  type FunctionType,
  forgetLayout,
  Invalid,
  isRecord,
  opaqueType,
  ownName,
  type TaggedType,
  type Typedef,
  Unknown,
  unknownType,
} from "./types.js";

const UNSUPPORTED_ATTRIBUTES = new Unknown(
  "attributes on a variable or in a type name are not supported",
);

const STARTS_TYPE = new Set(["struct", "union", "enum", "typedef"]);

/** Thrown where a unit would change a type that other units may share. It must be read without memos. */
export class SharedTypeChange extends Error {}

/** For a table that is only asked whether it has a name. */
const anyValue = (): boolean => true;

export class DeclarationParser implements Parser {
  readonly scope: Scope;
  readonly arithmetic: Arithmetic;
  /** What a compiler would reject, besides what goes to `report`. */
  readonly faults: Fault[] = [];
  /** The first use of each type that only the prelude defines. */
  readonly borrowed: Table<Fault>;
  /** A cause spreads to all that depends on it, and is a fault only where it is first met. */
  private readonly rejected = new Set<Invalid>();
  private readonly definedFunctions: Table<true>;
  /** Those declared with attributes but no body, which clang applies and GCC drops. */
  private readonly attributedTags: Table<true>;
  private readonly preludeTypedefs: Lookup<CType>;
  private readonly preludeTags: Lookup<TaggedType>;
  /** The types that were declared here, and that no memo has. Only these may still be changed. */
  private readonly unshared = new Set<TaggedType>();
  private sharesTypes = false;
  private prototypeDepth = 0;
  private unit: { cursor: Cursor; marks: readonly Mark[] } | undefined;

  constructor(
    arch: Arch,
    prelude: Prelude,
    private readonly report: Report,
    private readonly tracker: Tracker,
  ) {
    this.arithmetic = new Arithmetic(arch, "code");
    this.scope = new Scope(tracker);
    this.borrowed = tracker.table<Fault>(anyValue);
    this.definedFunctions = tracker.table();
    this.attributedTags = tracker.table();
    this.preludeTypedefs = tracker.lookup((name) => prelude.typedef(name), equalTypes);
    this.preludeTags = tracker.lookup((name) => prelude.tag(name));
  }

  parseUnit({ tokens, marks, sections }: Preprocessor): void {
    if (!tokens[0]) return;
    const cursor = new Cursor(tokens, tokens[0]);
    this.unit = { cursor, marks };
    this.sharesTypes = this.tracker.isMemoizing;
    for (const { start, end, key } of sections) {
      // The last declaration of the section before may reach into this one.
      const isAtStart = cursor.index === start;
      if (!key || !isAtStart || !this.sharesTypes || !isUnmarked(marks, start, end - 1)) {
        this.parseUpTo(end, cursor);
        continue;
      }
      this.unshared.clear();
      const length = this.tracker.memo(key, [], () => {
        this.parseUpTo(end, cursor);
        if (cursor.index !== end) this.tracker.discard();
        return cursor.index - start;
      });
      this.unshared.clear();
      cursor.index = start + length;
    }
    this.unit = undefined;
  }

  /** Stops at `end`, or at the first place after it that is between two declarations. */
  private parseUpTo(end: number, cursor: Cursor): void {
    // What cannot be parsed may be an attribute of the record that it follows or comes before.
    let unparsed: Unknown | undefined;
    while (cursor.index < end || (unparsed && !cursor.done)) {
      const { index } = cursor;
      const known = this.scope.definitions.length;
      const fault = attempt(() => this.declaration(cursor));
      if (fault instanceof SyntaxFault) unparsed = this.recover(fault);
      const outermost = this.scope.definitions[known];
      if (unparsed && outermost) forgetLayout(outermost, unparsed);
      if (fault instanceof SyntaxFault) {
        const atNextType = cursor.index > index && STARTS_TYPE.has(cursor.peek().text);
        if (atNextType) continue;
        skipDeclaration(cursor);
      }
      unparsed = undefined;
    }
  }

  /** False for a type of the prelude, which all units share. */
  private mayChange(type: TaggedType): boolean {
    if (this.unshared.has(type)) return true;
    if (this.sharesTypes) throw new SharedTypeChange();
    return false;
  }

  marksOf(cursor: Cursor): readonly Mark[] {
    return this.unit?.cursor === cursor ? this.unit.marks : [];
  }

  recover({ at, reason }: SyntaxFault): Unknown {
    this.report("header-syntax", at, reason);
    return new Unknown(`line ${at.line} cannot be parsed`);
  }

  reject(at: Token, why: string | Invalid): void {
    if (!this.unit) return;
    this.tracker.discard();
    if (why instanceof Invalid) {
      if (this.rejected.has(why)) return;
      this.rejected.add(why);
    }
    const message = why instanceof Invalid ? why.reason : why;
    this.faults.push({ at, message, missingInclude: false });
  }

  checkUnused(name: Token): void {
    const { enumerators, typedefs, objects } = this.scope;
    const { text } = name;
    if (enumerators.has(text) || typedefs.has(text) || objects.has(text)) {
      this.reject(name, `${text} is already declared`);
    }
  }

  noteTraits(name: Token, traits: readonly string[]): void {
    if (traits.length > 0 && this.declaresTags) this.scope.traits.push({ name, traits });
  }

  inPrototype<T>(parse: () => T): T {
    this.prototypeDepth++;
    try {
      return parse();
    } finally {
      this.prototypeDepth--;
    }
  }

  /** The body of a macro is only tried out, and a prototype keeps its tags to itself. */
  private get declaresTags(): boolean {
    return this.unit !== undefined && this.prototypeDepth === 0;
  }

  operand(name: string): Operand | undefined {
    const { enumerators, objects } = this.scope;
    const type = objects.get(name);
    return type
      ? objectAt(type, new Unknown(`${name} is not constant`, name))
      : enumerators.get(name);
  }

  typedef(name: string): CType | undefined {
    const own = this.scope.typedefs.get(name);
    if (own || this.scope.enumerators.has(name)) return own;
    const fromPrelude = this.preludeTypedefs.get(name);
    // `__int128_t` and `__uint128_t` are the compiler's own, and need no include.
    if (fromPrelude && !name.endsWith("int128_t")) this.borrow(name);
    return fromPrelude;
  }

  /** Notes the first use of a type that only the prelude defines. */
  private borrow(name: string): void {
    if (!this.unit || this.borrowed.has(name)) return;
    const message = `the type ${name} is used without an include`;
    this.borrowed.set(name, { at: this.unit.cursor.peek(), message, missingInclude: false });
  }

  typeName(cursor: Cursor): CType | undefined {
    if (!startsType(cursor, this)) return undefined;
    const start = cursor.index;
    const { type, attributes } = cursor.nested(() =>
      parseDeclarator(cursor, this, parseSpecifiers(cursor, this)),
    );
    if (!affectLayout(attributes)) return type;
    return opaqueType(
      spellCompactly(cursor.since(start)),
      attributes.unknown ?? UNSUPPORTED_ATTRIBUTES,
    );
  }

  taggedType(cursor: Cursor): CType {
    const start = cursor.index;
    const first = cursor.take();
    const kind = first.text as TaggedType["kind"];
    const attributes = noAttributes();
    parseAttributes(cursor, this, attributes);
    const tag = cursor.peek().kind === "identifier" ? cursor.take().text : undefined;
    attributes.unknown ??= doubtWithin(this.marksOf(cursor), start, cursor.index - 1);
    if (!cursor.at("{")) {
      if (tag === undefined) throw cursor.expected("a tag");
      const hasAttributes = cursor.index > start + 2 && affectLayout(attributes);
      if (this.declaresTags && hasAttributes) this.attributedTags.set(tag, true);
      return this.referTo(kind, tag, first, cursor);
    }
    if (this.prototypeDepth > 0) {
      cursor.skipBrackets();
      this.noteBare({ name: "parameters", at: first, tokens: cursor.since(start) }, cursor);
      return opaqueType(kind, new Unknown("it is defined in a list of parameters"));
    }
    if (tag !== undefined && this.attributedTags.has(tag)) {
      attributes.unknown ??= new Unknown(
        "compilers differ on the attributes of its earlier declaration",
      );
    }
    const declared = tag !== undefined && this.declaresTags ? this.scope.tags.get(tag) : undefined;
    if (declared && (declared.definition || declared.kind !== kind)) {
      this.reject(first, `${declared.kind} ${tag} is already declared`);
    }
    const completes = declared?.kind === kind && !declared.definition && this.mayChange(declared);
    const type = completes ? declared : this.declare(kind, tag);
    type.definition = { first, last: cursor.peek() };
    if (this.declaresTags) this.scope.definitions.push(type);
    cursor.nested(() => {
      if (type.kind === "enum") parseEnumBody(cursor, this, type, attributes);
      else parseRecordBody(cursor, this, type, attributes);
    });
    type.traits = attributes.traits;
    return type;
  }

  private referTo(kind: TaggedType["kind"], tag: string, at: Token, cursor: Cursor): CType {
    const own = this.scope.tags.get(tag);
    const known = own ?? this.preludeTags.get(tag);
    if (known && !own && !cursor.at("*")) this.borrow(`${kind} ${tag}`);
    if (!known) {
      const bare = this.declaresTags
        ? { name: `${kind} ${tag}`, at, tokens: [] }
        : { name: "parameters", at, tokens: [at, cursor.peek(-1)] };
      this.noteBare(bare, cursor);
      return this.declare(kind, tag);
    }
    if (known.kind === kind) return known;
    const why = new Invalid(`${tag} is not declared as ${kind}`);
    this.reject(at, why);
    return opaqueType(`${kind} ${tag}`, why);
  }

  private declare(kind: TaggedType["kind"], tag: string | undefined): TaggedType {
    const extent = new Invalid(`${kind} ${tag ?? "without a tag"} is not defined`);
    const typedefName = undefined;
    const definition = undefined;
    const type: TaggedType =
      kind === "enum"
        ? { kind, tag, typedefName, definition, extent, traits: [], enumerators: [], signed: false }
        : { kind, tag, typedefName, definition, extent, traits: [], members: [], bitOffsets: [] };
    if (tag !== undefined && this.declaresTags) this.scope.tags.set(tag, type);
    this.unshared.add(type);
    return type;
  }

  private declaration(cursor: Cursor): void {
    const start = cursor.index;
    const at = cursor.peek();
    const first = at.text;
    if (first === "_Static_assert" || first === "static_assert") parseStaticAssertion(cursor, this);
    else if (first === "asm") cursor.skipTo(";");
    else if (first !== ";" && this.declarators(cursor) === "function") return;
    const isForward = cursor.index === start + 2 && /^(?:struct|union|enum)$/.test(first);
    const name = isForward ? `${first} ${cursor.peek(-1).text}` : first;
    cursor.expect(";");
    if (isForward || first === "asm") {
      this.noteBare({ name, at, tokens: cursor.since(start) }, cursor);
    }
  }

  /** What the body of a macro declares is part of that macro's entry. */
  private noteBare(declaration: BareDeclaration, cursor: Cursor): void {
    if (cursor === this.unit?.cursor) this.scope.bareDeclarations.push(declaration);
  }

  /** Stops at the semicolon, or after the body of a function. */
  private declarators(cursor: Cursor): "function" | undefined {
    const start = cursor.index;
    const specifiers = parseSpecifiers(cursor, this);
    const specifiersEnd = cursor.index;
    do {
      const declaratorStart = cursor.index;
      const declarator = parseDeclarator(cursor, this, specifiers);
      const { name, type } = declarator;
      if (name) this.noteTraits(name, traitsOf(declarator));
      if (specifiers.isTypedef) {
        this.defineTypedef(declarator, cursor, start);
        continue;
      }
      const doubt = doubtWithin(this.marksOf(cursor), start, cursor.index);
      this.declareObject(declarator, doubt, () => [
        ...cursor.tokens.slice(start, specifiersEnd),
        ...cursor.since(declaratorStart),
      ]);
      if (name && type.kind === "function" && cursor.at("{")) {
        this.defineFunction(name, type, cursor, start);
        return "function";
      }
      if (cursor.at("=")) cursor.skipTo(",", ";");
      else this.doubtAttributeMacro(declarator);
    } while (cursor.accept(","));
    return undefined;
  }

  /**
   * `struct s { … } __packed;` declares a variable if nothing defines `__packed`. That is what
   * a compiler makes of it, but the layout that it gives is not the one that the kernel has.
   */
  private doubtAttributeMacro({ name, type }: Declarator): void {
    const record = type.kind === "function" ? type.target : type;
    if (name && isRecord(record) && /packed|align/i.test(name.text) && this.mayChange(record)) {
      forgetLayout(record, new Unknown(`the macro ${name.text} is not defined`));
    }
  }

  /** One whose type is not certain keeps its code for a type, so that a change to that is seen. */
  private declareObject(
    { name, type, attributes }: Declarator,
    doubt: Unknown | undefined,
    code: () => readonly Token[],
  ): void {
    if (!name) return;
    const unknown = affectLayout(attributes) ? UNSUPPORTED_ATTRIBUTES : doubt;
    if (!this.scope.objects.has(name.text)) this.checkUnused(name);
    this.scope.objects.set(name.text, unknown ? opaqueType(spellCompactly(code()), unknown) : type);
  }

  private defineFunction(name: Token, type: FunctionType, cursor: Cursor, start: number): void {
    const opening = cursor.index;
    cursor.skipBrackets();
    if (this.definedFunctions.has(name.text)) this.reject(name, `${name.text} is already defined`);
    this.definedFunctions.set(name.text, true);
    this.scope.functions.push({
      name,
      type,
      body: cursor.since(opening),
      doubt: doubtWithin(this.marksOf(cursor), start, cursor.index - 1),
      first: cursor.tokens[start] ?? name,
      last: cursor.peek(-1),
    });
  }

  private defineTypedef(declarator: Declarator, cursor: Cursor, start: number): void {
    const { name, type: target, attributes } = declarator;
    if (!name) return;
    if (!cursor.at(";") && !cursor.at(",")) throw cursor.expected('";"');
    const unknown = attributes.unknown ?? doubtWithin(this.marksOf(cursor), start, cursor.index);
    const type: Typedef = unknown
      ? { kind: "typedef", name: name.text, target: unknownType(unknown), aligned: undefined }
      : { kind: "typedef", name: name.text, target, aligned: attributes.aligned };
    const named = target.kind === "qualified" ? target.target : target;
    const isTagged = isRecord(named) || named.kind === "enum";
    if (isTagged && ownName(named) === undefined && this.mayChange(named)) {
      named.typedefName = name.text;
    }
    const earlier = this.scope.typedefs.get(name.text);
    if (!earlier || !sameType(earlier, type)) this.checkUnused(name);
    this.scope.typedefs.set(name.text, type);
    const first = cursor.tokens[start] ?? name;
    this.scope.typedefDeclarations.push({ type, first, last: cursor.peek() });
  }
}

/** A function is `extern` whether it says so or not, unless it is inline. */
function traitsOf({ type, attributes: { traits } }: Declarator): readonly string[] {
  const isImplied = type.kind === "function" && !traits.includes("inline");
  return isImplied ? traits.filter((trait) => trait !== "extern") : traits;
}

/** Moves past the next semicolon or body. */
function skipDeclaration(cursor: Cursor): void {
  cursor.skipTo(";", "{");
  if (cursor.accept("{")) cursor.skipTo();
  cursor.take();
}
