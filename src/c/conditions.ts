// The test of an `#if`, `#ifdef` or `#ifndef` (C11 §6.10.1).
import type { Arch } from "./arch.js";
import { attempt, Cursor, SyntaxFault } from "./cursor.js";
import type { Branch } from "./directives.js";
import type { Expander } from "./expander.js";
import { type Names, parseExpression } from "./expression.js";
import { arithmeticFor } from "./integers.js";
import { tokenAt } from "./substitution.js";
import type { Token } from "./tokenizer.js";
import { Unknown } from "./types.js";

export class Conditions {
  private readonly names: Names;

  /** `isDefined` also hears of each name that counts as 0 because it is no macro. */
  constructor(
    arch: Arch,
    private readonly expander: Expander,
    private readonly isDefined: (name: string) => boolean,
  ) {
    const arithmetic = arithmeticFor(arch, "#if");
    const operand = (name: string) => {
      isDefined(name);
      return arithmetic.truth(false);
    };
    this.names = { arithmetic, operand, typeName: () => undefined, reject: () => {} };
  }

  holds({ test, operand, at }: Branch): boolean | Unknown {
    if (test === "else") return true;
    if (test === "if") return this.evaluate(operand, at);
    const name = operand[0];
    if (name?.kind !== "identifier") return new Unknown(`#${test} needs a name`);
    return this.isDefined(name.text) === (test === "ifdef");
  }

  private evaluate(operand: readonly Token[], at: Token): boolean | Unknown {
    const value = attempt(() => {
      const expanded = this.expander.expandCondition(operand);
      const cursor = new Cursor(this.resolveDefined(expanded, at), at);
      const { value } = parseExpression(cursor, this.names);
      if (!cursor.done) throw cursor.expected("an operator");
      return value;
    });
    if (value instanceof SyntaxFault) return new Unknown(value.reason);
    return value instanceof Unknown ? value : value !== 0n;
  }

  private resolveDefined(tokens: readonly Token[], at: Token): Token[] {
    const cursor = new Cursor(tokens, at);
    const resolved: Token[] = [];
    while (!cursor.done) {
      const token = cursor.take();
      if (token.text !== "defined") {
        resolved.push(token);
        continue;
      }
      const parenthesized = cursor.accept("(");
      const defined = this.isDefined(cursor.identifier().text);
      if (parenthesized) cursor.expect(")");
      resolved.push(tokenAt(token, "number", defined ? "1" : "0", true));
    }
    return resolved;
  }
}
