// Finds the names that C code uses and declares, and the types of what it takes members from.
// The code is not preprocessed, and its headers are not read, so a declaration is told by its
// shape: a type's keyword, or two names in a row. Whatever has another shape is an expression.

import { depthChange } from "../../c/brackets.js";
import type { Token } from "../../c/tokenizer.js";
import { isBasicType, isTagKeyword } from "../../c/tolerant/declarator.js";
import { InputError } from "../../diagnostics/input-error.js";
import { limits, pastLimit } from "../../diagnostics/limits.js";
import type { Branch, Context, Name, OwnName, ProgramFile } from "../program.js";

export interface PlacedToken extends Token {
  readonly branch: Branch | undefined;
}

/** A type, or a name that has one, and the members taken from it so far. */
interface Path extends Name {
  readonly members: readonly string[];
}

/** The type of each name. A basic type, or one that is not plain from the code, is undefined. */
type Scope = Map<string, Name | undefined>;

const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

const qualifiers = words(`const volatile restrict __restrict __restrict__ static extern inline
  __inline __inline__ register auto typedef _Atomic _Noreturn _Thread_local __thread __extension__`);

const withOperand = words("__attribute__ __attribute _Alignas alignas asm __asm __asm__");

const typeOperators = words("typeof __typeof __typeof__");

const keywords = words(`if else for while do switch case default return goto break continue sizeof
  new delete throw using namespace template class public private protected`);

export class CodeReader {
  private index = 0;
  private depth = 0;
  /** Those of the open blocks. With none, a declaration is at the top of the file. */
  private readonly scopes: Scope[] = [];

  constructor(
    private readonly tokens: readonly PlacedToken[],
    private readonly into: ProgramFile,
    private readonly macro?: { readonly name: string; readonly parameters: readonly string[] },
  ) {}

  /** Blocks are not read by recursion, since the branches of an `#if` may leave braces unpaired. */
  read(): void {
    while (this.index < this.tokens.length) {
      const start = this.index;
      if (this.text() === "extern" && this.text(2) === "{") this.index += 3;
      else if (this.accept("{")) this.scopes.push(new Map());
      else if (this.accept("}")) this.scopes.pop();
      else if (this.accept("goto")) this.index++;
      else if (this.isName() && this.text(1) === ":" && this.scopes.length > 0) this.index += 2;
      else if (this.accept("case")) this.expression(":");
      else if (this.accept("for") && this.accept("(")) this.declaration(this.declareHere);
      else if (!this.declaration(this.declareHere)) this.expression("{");
      if (this.index === start) this.index++;
    }
  }

  private text(ahead = 0): string {
    return this.tokens[this.index + ahead]?.text ?? "";
  }

  private accept(text: string): boolean {
    const isThere = this.text() === text;
    if (isThere) this.index++;
    return isThere;
  }

  private isName(ahead = 0): boolean {
    const { kind, text = "" } = this.tokens[this.index + ahead] ?? {};
    const isKeyword = keywords.has(text) || qualifiers.has(text) || withOperand.has(text);
    return kind === "identifier" && !isKeyword && !isBasicType(text) && !isTagKeyword(text);
  }

  private take(): PlacedToken {
    return this.tokens[this.index++] as PlacedToken;
  }

  private contextOf({ file, line, branch }: PlacedToken): Context {
    return { at: { file, line }, branch, macro: this.macro?.name };
  }

  private nested<T>(read: () => T): T {
    const token = this.tokens[this.index];
    if (++this.depth > limits.nestingDepth && token) {
      throw new InputError(pastLimit("nestingDepth", "this code"), this.contextOf(token).at);
    }
    const result = read();
    this.depth--;
    return result;
  }

  // Declarations

  private readonly declareHere = (token: PlacedToken, type: Name | undefined): void => {
    const scope = this.scopes.at(-1);
    if (scope) scope.set(token.text, type);
    else this.define(token, { name: token.text, space: "ordinary", type });
  };

  private define(token: PlacedToken, own: Omit<OwnName, keyof Context>): void {
    this.into.own.push({ ...own, ...this.contextOf(token) });
  }

  private startsType(): boolean {
    const first = this.text();
    if (isBasicType(first) || isTagKeyword(first) || typeOperators.has(first)) return true;
    if (qualifiers.has(first) || first.startsWith("__attribute")) return true;
    if (!this.isName()) return false;
    const second = this.text(1);
    if (this.isName(1) || qualifiers.has(second)) return true;
    if (isBasicType(second) || isTagKeyword(second)) return true;
    let ahead = 1;
    while (this.text(ahead) === "*") ahead++;
    // `A * B` is a product, unless its names are written as those of a type and a variable are.
    const isVariable = this.isName(ahead) && /[a-z]/.test(this.text(ahead));
    const isDeclarator = isVariable && /^[=;,[()]$/.test(this.text(ahead + 1));
    return ahead > 1 && (isDeclarator || this.text(ahead) === ")" || this.text(ahead) === "const");
  }

  /** False if none starts here. A `single` one ends at a comma, as a parameter does. */
  private declaration(
    declare: (token: PlacedToken, type: Name | undefined) => void,
    single = false,
  ): boolean {
    if (!this.startsType()) return false;
    const type = this.specifiers();
    do {
      const parameters: Scope = new Map();
      const name = this.declarator(parameters);
      if (name) declare(name, type);
      if (this.accept("=")) this.initializer(type && { ...type, members: [] });
      else if (this.accept(":")) this.expression(",");
      else if (this.accept("{")) this.scopes.push(parameters);
    } while (!single && this.accept(","));
    return true;
  }

  private specifiers(): Name | undefined {
    let type: Name | undefined;
    let hasType = false;
    for (;;) {
      const text = this.text();
      if (this.skipAttribute()) continue;
      if (isTagKeyword(text)) type = this.nested(() => this.tagged());
      else if (isBasicType(text)) this.index++;
      else if (typeOperators.has(text)) {
        this.index++;
        if (this.accept("(")) this.bracketed(")");
      } else if (this.isName() && (!hasType || this.isName(1) || this.text(1) === "*")) {
        // A second name before the declared one is a macro, such as `EXPORT` or `__user`.
        const named = this.useName(this.take());
        type ??= named && { name: named.name, space: named.space };
      } else return type;
      hasType = true;
    }
  }

  private skipAttribute(): boolean {
    if (!qualifiers.has(this.text()) && !withOperand.has(this.text())) return false;
    if (!withOperand.has(this.take().text) || this.text() !== "(") return true;
    let depth = 0;
    do depth += depthChange(this.take());
    while (depth > 0 && this.index < this.tokens.length);
    return true;
  }

  /** `struct name`, with or without its body. */
  private tagged(): Name | undefined {
    const keyword = this.take();
    while (this.skipAttribute());
    if (this.isName() && this.isName(1) && this.text(2) === "{") this.index++;
    const tag = this.isName() ? this.take() : undefined;
    const type: Name = { name: tag?.text ?? `${keyword.file} ${keyword.start}`, space: "tag" };
    if (this.accept("{")) {
      const members = keyword.text === "enum" ? this.enumerators() : this.members();
      this.define(keyword, { ...type, members });
    } else if (!tag || this.macro?.parameters.includes(tag.text)) return undefined;
    else if (this.text() !== ";") this.use({ ...type, members: [] }, tag);
    return type;
  }

  private enumerators(): Scope {
    while (this.index < this.tokens.length && !this.accept("}")) {
      const isNamed = this.isName();
      const token = this.take();
      if (isNamed) this.declareHere(token, undefined);
      if (token.text !== ",") this.expression(",");
    }
    return new Map();
  }

  private members(): Scope {
    const members: Scope = new Map();
    while (this.index < this.tokens.length && !this.accept("}")) {
      const [start, known] = [this.index, members.size];
      const defined = this.into.own.length;
      if (!this.declaration(({ text }, type) => members.set(text, type))) this.expression(";");
      // The members of a struct or union without a name are those of the one around it.
      const inner = this.into.own.length > defined ? this.into.own.at(-1)?.members : undefined;
      if (members.size === known) for (const [name, type] of inner ?? []) members.set(name, type);
      if (this.index === start) this.index++;
    }
    return members;
  }

  /** Gives the declared name, if there is one. */
  private declarator(parameters: Scope): PlacedToken | undefined {
    while (this.accept("*") || this.accept("&") || this.skipAttribute());
    let name = this.isName() ? this.take() : undefined;
    if (!name && this.text() === "(" && this.text(1) === "*") {
      this.index++;
      name = this.nested(() => this.declarator(parameters));
      this.accept(")");
    }
    for (;;) {
      if (this.accept("[")) this.bracketed("]");
      else if (this.accept("(")) this.nested(() => this.parameters(parameters));
      else if (this.isName() && /^[=;,]$/.test(this.text(1))) this.useName(this.take());
      else if (!this.skipAttribute()) return name;
    }
  }

  private parameters(scope: Scope): void {
    do {
      this.declaration(({ text }, type) => scope.set(text, type), true);
      this.expression(",");
    } while (this.accept(","));
    this.accept(")");
  }

  private initializer(object: Path | undefined, isArray = this.text(-2) === "]"): void {
    if (!this.accept("{")) {
      this.expression(",");
      return;
    }
    this.nested(() => {
      do {
        const isDesignated = this.text() === "." || this.text() === "[";
        const member = isDesignated ? this.selectors(object) : undefined;
        this.accept("=");
        if (isDesignated) this.initializer(member);
        else this.initializer(isArray ? object : undefined, isArray);
      } while (this.accept(",") || this.text() === ".");
    });
    this.accept("}");
  }

  // Expressions

  /** Reads up to `stop`, a semicolon, or a bracket that it did not open. Gives its last operand. */
  private expression(stop: string): Path | undefined {
    let last: Path | undefined;
    for (let text = this.text(); text !== stop && !/^[;)\]}]?$/.test(text); text = this.text()) {
      if (isTagKeyword(text)) this.nested(() => this.tagged());
      else if (/^(__builtin_)?offsetof$/.test(text) && this.text(1) === "(") this.offsetOf();
      else if (this.isName()) last = this.selectors(this.useName(this.take()));
      else if (this.accept("(")) {
        const { path, isCast } = this.nested(() => this.parenthesized());
        last = this.selectors(path);
        if (isCast) {
          this.expression(stop);
          return last;
        }
      } else if (this.accept("{")) this.bracketed("}");
      else if (this.accept("[")) this.bracketed("]");
      else if (text === "." || text === "->") last = this.selectors(undefined);
      else if (!this.skipAttribute()) this.index++;
    }
    return last;
  }

  /** Reads all that is in a pair of brackets, after the first of them. */
  private bracketed(close: string): Path | undefined {
    return this.nested(() => {
      let last: Path | undefined;
      do {
        // GNU C allows a block, with declarations, within an expression.
        if (close === "}" && this.scopes.length > 0) this.declaration(this.declareHere);
        last = this.expression(close);
      } while (close === "}" && this.accept(";"));
      this.accept(close);
      return last;
    });
  }

  /** A cast, a compound literal, or an expression in brackets. */
  private parenthesized(): { path: Path | undefined; isCast: boolean } {
    const isPointer = this.isName() && this.text(1) === "*" && this.text(2) === ")";
    const isLiteral = this.isName() && this.text(1) === ")" && this.text(2) === "{";
    if (!isTagKeyword(this.text()) && !qualifiers.has(this.text()) && !isPointer && !isLiteral) {
      return { path: this.bracketed(")"), isCast: false };
    }
    const type = this.specifiers();
    const path = type && { ...type, members: [] };
    this.bracketed(")");
    const hasInitializer = this.text() === "{" && (!isLiteral || this.text(1) === ".");
    if (hasInitializer) this.initializer(path);
    return { path, isCast: !isLiteral && !hasInitializer };
  }

  private offsetOf(): void {
    this.index += 2;
    const type = this.specifiers();
    const path = type && { ...type, members: [] };
    if (this.accept(",") && this.isName()) this.selectors(this.useMember(path));
    this.bracketed(")");
  }

  /** Members, subscripts and calls. The last two leave the struct that is meant as it is. */
  private selectors(start: Path | undefined): Path | undefined {
    for (let path = start; ; ) {
      if (this.accept("[")) this.bracketed("]");
      else if (this.accept("(")) this.bracketed(")");
      else if (!this.accept(".") && !this.accept("->")) return path;
      else if (this.isName()) path = this.useMember(path);
    }
  }

  private useMember(object: Path | undefined): Path | undefined {
    const token = this.take();
    if (this.macro?.parameters.includes(token.text)) return undefined;
    if (!object) {
      this.into.doubts.push({ kind: "member", text: token.text, ...this.contextOf(token) });
      return undefined;
    }
    return this.use({ ...object, members: [...object.members, token.text] }, token);
  }

  /** Notes the use of a name that is not local, and gives what members would be taken from. */
  private useName(token: PlacedToken): Path | undefined {
    const { text: name } = token;
    if (this.text(-2) === "##" || this.text() === "##") {
      const isPrefix = this.text() === "##" && !this.macro?.parameters.includes(name);
      if (isPrefix) this.into.doubts.push({ kind: "pasted", text: name, ...this.contextOf(token) });
      return undefined;
    }
    const scope = this.scopes.findLast((one) => one.has(name));
    const type = scope?.get(name);
    if (type) return { ...type, members: [] };
    if (scope || this.macro?.parameters.includes(name)) return undefined;
    return this.use({ name, space: "ordinary", members: [] }, token);
  }

  private use(path: Path, token: PlacedToken): Path {
    this.into.uses.push({ ...path, ...this.contextOf(token), called: this.text() === "(" });
    return path;
  }
}
