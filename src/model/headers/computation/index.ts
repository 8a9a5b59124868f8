// What a function-like macro or an inline function computes, as steps that need no C to be run.
import { pointerTo } from "../../../c/basic-types.js";
import { attempt, Cursor, SyntaxFault } from "../../../c/cursor.js";
import type { Macro } from "../../../c/directives.js";
import type { Operand } from "../../../c/integers.js";
import { memberOf, objectAt } from "../../../c/objects.js";
import type { Expansion } from "../../../c/preprocessor.js";
import type { FunctionDefinition } from "../../../c/scope.js";
import type { Token } from "../../../c/tokenizer.js";
import { type CType, equalTypes, isRecord, Unknown } from "../../../c/types.js";
import type { Computation, Untranslated } from "../../model.js";
import type { HeaderContext } from "../context.js";
import { placeholder } from "../normal-form.js";
import { Aggregate, Computed, ExpressionTranslator, isTypeOpen, stepsOf } from "./expression.js";
import { FunctionTranslator, recordOf } from "./functions.js";

type Outcome = Computation | Untranslated;

const MEASURES = /^(?:sizeof|_Alignof|__alignof|__builtin_offsetof)$/;

/** `expansion` has a placeholder for each parameter. */
export function macroComputation(
  context: HeaderContext,
  macro: Macro,
  expansion: Expansion,
): Outcome {
  const { tokens, doubt } = expansion;
  const names = [...(macro.parameters?.values() ?? [])].map(placeholder);
  if (doubt) return { reason: doubt.reason };
  if (macro.variadic) return { reason: "it takes any number of arguments" };
  if (tokens.some(({ text }) => text === "{" || text === ";")) {
    return { reason: "it is a statement, a declaration or an initializer" };
  }
  if (tokens.some(({ text }) => text.includes("$") && text !== "'$'" && !names.includes(text))) {
    return { reason: "it makes a name or a string of an argument" };
  }
  const { unit } = context;
  const parameters = names.map((name): Operand => {
    const type = recordType(context, tokens, name);
    if (type) return { type, value: new Aggregate(name) };
    return { type: unit.parser.arithmetic.int, value: new Computed(name, true) };
  });
  const cursor = new Cursor(tokens, macro.at);
  const locals = new Map(names.map((name, index) => [name, parameters[index] as Operand]));
  const translator = new ExpressionTranslator(cursor, locals, new FunctionTranslator(unit));
  const result = attempt(() => translator.conditional());
  if (result instanceof SyntaxFault || !cursor.done) {
    return { reason: "it is not an expression that only reads its arguments" };
  }
  const isSize =
    equalTypes(result.type, unit.parser.arithmetic.size) &&
    tokens.some(({ text }) => MEASURES.test(text));
  return outcomeOf(context, result, parameters, isSize);
}

export function functionComputation(
  context: HeaderContext,
  definition: FunctionDefinition,
): Outcome {
  const { unit } = context;
  const { arithmetic } = unit.parser;
  const isInteger = (type: CType) => !(arithmetic.integerOf(type) instanceof Unknown);
  const { target, parameterList = [] } = definition.type;
  if (!isInteger(target)) return { reason: "it returns no integer" };
  if (!parameterList.every(({ type }) => isInteger(type) || recordOf(type))) {
    return { reason: "it takes an argument that is neither an integer nor a record" };
  }
  const parameters = parameterList.map(({ type }, index): Operand => {
    if (recordOf(type)) return { type, value: new Aggregate(placeholder(index)) };
    return { type: arithmetic.int, value: new Computed(placeholder(index), true) };
  });
  const result = new FunctionTranslator(unit).result(definition, parameters);
  return outcomeOf(context, result, parameters, false);
}

function outcomeOf(
  context: HeaderContext,
  result: Operand,
  parameters: readonly Operand[],
  isSize: boolean,
): Outcome {
  const { arithmetic } = context.unit.parser;
  const steps = stepsOf(result, arithmetic);
  if (steps instanceof Unknown) return { reason: steps.reason };
  const type = arithmetic.integerOf(result.type);
  let width: Computation["result"] = isTypeOpen(result) ? "varying" : "32-bit";
  if (!(type instanceof Unknown) && type.size === 8) width = isSize ? "varying" : "64-bit";
  const records = parameters.map(({ type }) => {
    const record = recordOf(type);
    return record ? context.nameOf(record) : null;
  });
  if (!records.every((record) => record !== undefined)) {
    return { reason: "it takes a record that is not defined" };
  }
  return { steps, result: width, ...(records.some(Boolean) && { records }) };
}

/**
 * A macro does not say what its parameters are. One whose members it reads is taken for the only
 * record that has them all: the only one of this header, or else of those that it includes.
 */
function recordType(
  context: HeaderContext,
  tokens: readonly Token[],
  parameter: string,
): CType | undefined {
  const accesses = tokens.flatMap(({ text }, index) => {
    if (text !== parameter) return [];
    let next = index + 1;
    while (tokens[next]?.text === ")") next++;
    const [operator, member] = [tokens[next]?.text, tokens[next + 1]?.text];
    return (operator === "." || operator === "->") && member ? [{ operator, member }] : [];
  });
  if (accesses.length === 0) return undefined;
  const { tracker, parser } = context.unit;
  // The memo does not track the list of definitions.
  tracker.discard();
  const fitting = parser.scope.definitions.filter(
    (type) =>
      isRecord(type) &&
      context.nameOf(type) &&
      accesses.every(({ member }) => memberOf(objectAt(type, 0n), member).address !== undefined),
  );
  const own = fitting.filter(({ definition }) => definition && context.owns(definition.first));
  const [record, another] = own.length > 0 ? own : fitting;
  if (!record || another) return undefined;
  return accesses[0]?.operator === "->" ? pointerTo(record, parser.arithmetic.arch) : record;
}
