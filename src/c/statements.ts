// Checks the body of a function for its syntax, and for names that nothing declares. Types are not
// worked out, so a wrong member or operand passes. Block scopes are not told apart.
import { attempt, Cursor, SyntaxFault } from "./cursor.js";
import { parseDeclarator } from "./declarator.js";
import { PRECEDENCE } from "./expression.js";
import { nameSet } from "./names.js";
import type { Fault, FunctionDefinition, Parser } from "./scope.js";
import { parseSpecifiers, startsType } from "./specifiers.js";
import type { Token } from "./tokenizer.js";
import { isTagKeyword } from "./tolerant/declarator.js";

const PREFIX = nameSet("+ - ~ ! * & && ++ --");
const MEASURES = nameSet("sizeof _Alignof __alignof");
const IMPLICIT_NAMES = nameSet("__func__ __FUNCTION__ __PRETTY_FUNCTION__");

/** A body with one of these is taken to be right. */
const NOT_READ = nameSet(
  "typedef __auto_type __label__ auto _Generic _Atomic _Complex _Thread_local __thread",
);

/** The first fault in the body, if it has any. */
export function bodyFault(definition: FunctionDefinition, parser: Parser): Fault | undefined {
  const { name, type, body, doubt } = definition;
  if (doubt || !type.parameterList || body.some(isNotRead)) return undefined;
  const locals = new Set(type.parameterList.flatMap(({ name }) => name ?? []));
  const checker = new BodyChecker(new Cursor(body, name), parser, locals);
  const fault = attempt(() => checker.statement());
  if (!(fault instanceof SyntaxFault)) return undefined;
  return { at: fault.at, message: fault.reason, missingInclude: false };
}

/** A body that defines a type is not read either, since that would add to the unit's scope. */
function isNotRead({ text }: Token, index: number, body: readonly Token[]): boolean {
  if (!isTagKeyword(text)) return NOT_READ.has(text);
  return body[index + 1]?.text === "{" || body[index + 2]?.text === "{";
}

class BodyChecker {
  constructor(
    private readonly cursor: Cursor,
    private readonly parser: Parser,
    private readonly locals: Set<string>,
  ) {}

  statement(): void {
    const { cursor } = this;
    this.labels();
    if (cursor.accept("{")) while (!cursor.accept("}")) this.inner();
    else if (cursor.accept("if")) this.branches();
    else if (cursor.accept("for")) this.loop();
    else if (cursor.accept("while") || cursor.accept("switch")) {
      this.condition();
      this.inner();
    } else {
      this.simpleStatement();
      cursor.expect(";");
    }
  }

  private inner(): void {
    this.cursor.nested(() => this.statement());
  }

  private labels(): void {
    const { cursor } = this;
    while (
      cursor.at("case") ||
      (cursor.peek().kind === "identifier" && cursor.peek(1).text === ":")
    ) {
      if (cursor.take().text === "case") {
        do this.assignment();
        while (cursor.accept("..."));
      }
      cursor.expect(":");
    }
  }

  /** A chain of `else if` is a loop here, so that a long one is not taken for deep nesting. */
  private branches(): void {
    do {
      this.condition();
      this.inner();
      if (!this.cursor.accept("else")) return;
    } while (this.cursor.accept("if"));
    this.inner();
  }

  private loop(): void {
    const { cursor } = this;
    cursor.expect("(");
    this.simpleStatement();
    for (const end of [";", ")"]) {
      cursor.expect(";");
      if (!cursor.at(end)) this.expression();
    }
    cursor.expect(")");
    this.inner();
  }

  /** One that a semicolon ends, up to that semicolon. */
  private simpleStatement(): void {
    const { cursor } = this;
    if (cursor.at(";") || cursor.accept("break") || cursor.accept("continue")) return;
    if (["asm", "goto", "_Static_assert"].includes(cursor.peek().text)) cursor.skipTo(";");
    else if (cursor.accept("do")) {
      this.inner();
      cursor.expect("while");
      this.condition();
    } else if (cursor.accept("return")) {
      if (!cursor.at(";")) this.expression();
    } else if (cursor.at("__attribute__") && this.isLoneAttribute()) return;
    else if (this.atType()) this.declaration();
    else this.expression();
  }

  /** Moves past an attribute that is a statement, as `fallthrough` is. */
  private isLoneAttribute(): boolean {
    const { cursor } = this;
    const start = cursor.index++;
    cursor.skipBrackets();
    if (!cursor.at(";")) cursor.index = start;
    return cursor.index > start;
  }

  private declaration(): void {
    const { cursor, parser } = this;
    const specifiers = parseSpecifiers(cursor, parser);
    do {
      const { name } = parseDeclarator(cursor, parser, specifiers, true);
      if (name) this.locals.add(name.text);
      if (!cursor.accept("=")) continue;
      if (cursor.at("{")) cursor.skipBrackets();
      else this.assignment();
    } while (cursor.accept(","));
  }

  private atType(): boolean {
    return !this.locals.has(this.cursor.peek().text) && startsType(this.cursor, this.parser);
  }

  private condition(): void {
    this.cursor.expect("(");
    this.expression();
    this.cursor.expect(")");
  }

  private expression(): void {
    do this.cursor.nested(() => this.assignment());
    while (this.cursor.accept(","));
  }

  /** Precedence has no bearing on whether operands and operators alternate. */
  private assignment(): void {
    const { cursor } = this;
    for (;;) {
      this.operand();
      if (cursor.accept("?")) {
        if (!cursor.at(":")) this.expression();
        cursor.expect(":");
      } else if (PRECEDENCE.has(cursor.peek().text)) cursor.take();
      else return;
    }
  }

  private operand(): void {
    const { cursor } = this;
    for (;;) {
      const { text } = cursor.peek();
      if (PREFIX.has(text) || MEASURES.has(text)) {
        cursor.take();
        if (MEASURES.has(text) && this.typeInParentheses()) return;
      } else if (!this.typeInParentheses()) break;
    }
    this.primary();
    this.suffixes();
  }

  private typeInParentheses(): boolean {
    const { cursor } = this;
    if (!cursor.accept("(")) return false;
    if (!this.atType()) {
      cursor.index--;
      return false;
    }
    this.parser.typeName(cursor);
    cursor.expect(")");
    return true;
  }

  private primary(): void {
    const { cursor } = this;
    const { kind, text } = cursor.peek();
    const isLiteral = text === "{" && cursor.peek(-1).text === ")";
    if (isLiteral || (text === "(" && cursor.peek(1).text === "{")) cursor.skipBrackets();
    else if (text === "(") this.condition();
    else if (kind === "identifier") this.name();
    else if (kind === "string") while (cursor.peek().kind === "string") cursor.take();
    else if (kind === "number" || kind === "character") cursor.take();
    else throw cursor.expected("an expression");
  }

  /** A function may be the C library's, and a built-in one may take types. */
  private name(): void {
    const { cursor } = this;
    const token = cursor.take();
    const { text } = token;
    if (this.locals.has(text) || IMPLICIT_NAMES.has(text) || this.parser.operand(text)) return;
    if (!cursor.at("(")) throw new SyntaxFault(`${text} is not defined`, token);
    cursor.skipBrackets();
  }

  private suffixes(): void {
    const { cursor } = this;
    for (;;) {
      if (cursor.accept(".") || cursor.accept("->")) cursor.identifier();
      else if (cursor.at("[") || cursor.at("(")) {
        const closing = cursor.take().text === "[" ? "]" : ")";
        if (!cursor.at(")")) this.expression();
        cursor.expect(closing);
      } else if (!cursor.accept("++") && !cursor.accept("--")) return;
    }
  }
}
