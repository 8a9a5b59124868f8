// Hands an expression from a document to the strict parser's evaluator.
import { InputError } from "../../diagnostics/input-error.js";
import type { Arch } from "../arch.js";
import { evaluateInteger, untypedNames } from "../expression.js";
import { tokenize } from "../tokenizer.js";

/** Undefined if `written` is no constant expression, or uses a name that has no value. */
export function evaluateText(
  written: string,
  arch: Arch,
  valueNamed: (name: string) => bigint | undefined,
): bigint | undefined {
  const tokens = tokenize(written);
  // A document gives its constants no types, so none has a size.
  if (tokens.some(({ text }) => text === "sizeof")) return undefined;
  try {
    return evaluateInteger(tokens, untypedNames(arch, valueNamed));
  } catch (error) {
    // Its brackets are past the limit on nesting.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
