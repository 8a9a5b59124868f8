// Hands an expression from a document to the strict parser's evaluator.
import { InputError } from "../../diagnostics/input-error.js";
import type { Arch } from "../arch.js";
import { Cursor, SyntaxFault } from "../cursor.js";
import { type Names, parseExpression } from "../expression.js";
import { arithmeticFor } from "../integers.js";
import { tokenize } from "../tokenizer.js";

/** Undefined if `written` is no constant expression, or uses a name that has no value. */
export function evaluateText(
  written: string,
  arch: Arch,
  valueNamed: (name: string) => bigint | undefined,
): bigint | undefined {
  // A document gives its constants no types. So all are as wide as in an `#if`, and none has a size.
  const arithmetic = arithmeticFor(arch, "#if");
  const tokens = tokenize(written);
  const [first] = tokens;
  if (!first || tokens.some(({ text }) => text === "sizeof")) return undefined;
  const operand = (name: string) => {
    const value = valueNamed(name);
    return value === undefined ? undefined : { type: arithmetic.int, value };
  };
  const names: Names = { arithmetic, operand, typeName: () => undefined, reject: () => {} };
  const cursor = new Cursor(tokens, first);
  try {
    const { value } = parseExpression(cursor, names);
    return cursor.done && typeof value === "bigint" ? value : undefined;
  } catch (thrown) {
    // The second is for brackets past the limit on nesting.
    if (thrown instanceof SyntaxFault || thrown instanceof InputError) return undefined;
    throw thrown;
  }
}
