// The test of an `#if`, `#ifdef` or `#ifndef` (C11 §6.10.1).
import type { Arch } from "./arch.js";
import { isCommonAttribute } from "./attributes.js";
import { attempt, Cursor, SyntaxFault } from "./cursor.js";
import type { Branch } from "./directives.js";
import type { Expander } from "./expander.js";
import { isEvaluatedBuiltin, parseExpression, untypedNames } from "./expression.js";
import { type Compiler, GNU_VERSIONS, QUERIES } from "./predefined.js";
import { spell, type Token, tokenAt } from "./tokenizer.js";
import { Unknown } from "./types.js";

/** What a condition asks of the preprocessor. */
export interface Surroundings {
  /** Also hears of each name that counts as 0 because it is no macro. */
  isDefined(name: string): boolean;
  canInclude(operand: readonly Token[]): boolean;
  /** Hears that a compiler might decide the condition the other way. */
  suspect(why: Unknown): void;
}

export class Conditions {
  constructor(
    private readonly arch: Arch,
    private readonly expander: Expander,
    private readonly surroundings: Surroundings,
  ) {}

  /** An `Unknown` says why the condition is not valid. */
  holds({ test, operand, at }: Branch): boolean | Unknown {
    if (test === "else") return true;
    if (test === "if") return this.evaluate(operand, at);
    const name = operand[0];
    if (name?.kind !== "identifier") return new Unknown(`#${test} needs a name`);
    return this.surroundings.isDefined(name.text) === (test === "ifdef");
  }

  private evaluate(operand: readonly Token[], at: Token): boolean | Unknown {
    const holds = attempt(() => {
      const expanded = this.expander.expandCondition(this.resolveIncludes(operand, at));
      const tokens = this.resolveOperators(expanded, at);
      const forGcc = this.truthOf(tokens, at, "gcc");
      const asksVersion = tokens.some(({ text }) => GNU_VERSIONS.has(text));
      if (asksVersion && forGcc !== this.truthOf(tokens, at, "clang")) {
        this.surroundings.suspect(new Unknown("__GNUC__ depends on the compiler"));
      }
      return forGcc;
    });
    return holds instanceof SyntaxFault ? new Unknown(holds.reason) : holds;
  }

  private truthOf(tokens: readonly Token[], at: Token, compiler: Compiler): boolean | Unknown {
    const names = untypedNames(this.arch, (name) => {
      // The name counts as 0, but to ask tells the preprocessor that the condition depends on it.
      this.surroundings.isDefined(name);
      return GNU_VERSIONS.get(name)?.[compiler] ?? 0n;
    });
    const cursor = new Cursor(tokens, at);
    const { value } = parseExpression(cursor, names);
    if (!cursor.done) throw cursor.expected("an operator");
    return value instanceof Unknown ? value : value !== 0n;
  }

  /** Comes before expansion, which would take the `linux` of `<linux/fs.h>` for a macro. */
  private resolveIncludes(tokens: readonly Token[], at: Token): readonly Token[] {
    if (!tokens.some(({ text }) => text === "__has_include")) return tokens;
    return replaceOperators(tokens, at, ({ text }, cursor) =>
      text === "__has_include" && cursor.at("(") && cursor.peek(1).text === "<"
        ? this.query(text, cursor)
        : undefined,
    );
  }

  private resolveOperators(tokens: readonly Token[], at: Token): Token[] {
    return replaceOperators(tokens, at, ({ text }, cursor) => {
      if (QUERIES.has(text)) return this.query(text, cursor);
      if (text !== "defined") return undefined;
      const parenthesized = cursor.accept("(");
      const defined = this.surroundings.isDefined(cursor.identifier().text);
      if (parenthesized) cursor.expect(")");
      return defined;
    });
  }

  /** Only a yes can be certain: a compiler may well have what is not known here. */
  private query(operator: string, cursor: Cursor): boolean {
    cursor.expect("(");
    const operand = cursor.takeUntil();
    cursor.expect(")");
    const subject = spell(operand);
    if (operator === "__has_include" && this.surroundings.canInclude(operand)) return true;
    if (operator === "__has_attribute" && isCommonAttribute(subject)) return true;
    if (operator === "__has_builtin" && isEvaluatedBuiltin(subject)) return true;
    this.surroundings.suspect(new Unknown(`${operator}(${subject}) depends on the compiler`));
    return false;
  }
}

/** Puts 1 or 0 in the place of each token that `resolve` answers for, and of those that it takes. */
function replaceOperators(
  tokens: readonly Token[],
  at: Token,
  resolve: (operator: Token, cursor: Cursor) => boolean | undefined,
): Token[] {
  const cursor = new Cursor(tokens, at);
  const resolved: Token[] = [];
  while (!cursor.done) {
    const token = cursor.take();
    const answer = resolve(token, cursor);
    resolved.push(
      answer === undefined ? token : tokenAt(token, "number", answer ? "1" : "0", true),
    );
  }
  return resolved;
}
