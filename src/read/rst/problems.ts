// Wrong markup is reported and stays visible: these do both, so that neither is forgotten.
import type { Code } from "../../diagnostics/diagnostic.js";
import type { Place } from "../../diagnostics/place.js";
import type { InlineProblem, Problem } from "../../tree/nodes.js";
import { MarkupError, type Parser } from "./directive.js";

export interface Fault {
  readonly code: Code;
  readonly message: string;
}

/** Where a piece of inline markup stands, and its text, to show if it turns out wrong. */
export interface Written {
  readonly source: string;
  readonly at: Place;
}

export function problem(fault: Fault, source: string, at: Place, parser: Parser): Problem {
  parser.context.report(fault.code, at, fault.message);
  return { type: "problem", value: source, message: fault.message, at };
}

/** For markup that docutils or Sphinx objects to, and that can be shown as it was meant. */
export function reportBadMarkup(message: string, at: Place, { context }: Parser): void {
  context.report("bad-markup", at, message);
}

export function inlineProblem(
  fault: Fault,
  source: string,
  at: Place,
  parser: Parser,
): InlineProblem {
  return { ...problem(fault, source, at, parser), type: "inlineProblem" };
}

/** The fault that a caught `MarkupError` stands for. Any other error is thrown on. */
export function faultOf(error: unknown, code: Code, subject: string): Fault {
  if (!(error instanceof MarkupError)) throw error;
  return { code: error.code ?? code, message: `${subject}: ${error.message}` };
}
