// The test of an `#if`, `#ifdef` or `#ifndef` (C11 §6.10.1).
import type { Arch } from "./arch.js";
import { isCommonAttribute } from "./attributes.js";
import { attempt, Cursor, SyntaxFault } from "./cursor.js";
import type { Branch } from "./directives.js";
import type { Expander } from "./expander.js";
import { isEvaluatedBuiltin, type Names, parseExpression } from "./expression.js";
import { type Arithmetic, arithmeticFor } from "./integers.js";
import { GNU_VERSIONS, QUERIES } from "./predefined.js";
import { tokenAt } from "./substitution.js";
import { spell, type Token } from "./tokenizer.js";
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
  private readonly arithmetic: Arithmetic;

  constructor(
    arch: Arch,
    private readonly expander: Expander,
    private readonly surroundings: Surroundings,
  ) {
    this.arithmetic = arithmeticFor(arch, "#if");
  }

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
      const forGcc = this.truthOf(tokens, at, 0);
      if (
        tokens.some(({ text }) => GNU_VERSIONS.has(text)) &&
        forGcc !== this.truthOf(tokens, at, 1)
      ) {
        this.surroundings.suspect(new Unknown("__GNUC__ depends on the compiler"));
      }
      return forGcc;
    });
    return holds instanceof SyntaxFault ? new Unknown(holds.reason) : holds;
  }

  /** `compiler` is an index into each of `GNU_VERSIONS`. */
  private truthOf(tokens: readonly Token[], at: Token, compiler: 0 | 1): boolean | Unknown {
    const { arithmetic, surroundings } = this;
    const operand = (name: string) => {
      surroundings.isDefined(name);
      return { type: arithmetic.int, value: GNU_VERSIONS.get(name)?.[compiler] ?? 0n };
    };
    const names: Names = { arithmetic, operand, typeName: () => undefined, reject: () => {} };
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
    const start = cursor.index;
    cursor.skipTo();
    const operand = cursor.tokens.slice(start, cursor.index);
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
