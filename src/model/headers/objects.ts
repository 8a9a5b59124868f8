// The functions and variables of a header, whether it defines them or only declares them.
import { Cursor } from "../../c/cursor.js";
import type { FunctionDefinition } from "../../c/scope.js";
import { spell, type Token, tokenAt, tokenize } from "../../c/tokenizer.js";
import { isTagKeyword } from "../../c/tolerant/declarator.js";
import { type CType, type FunctionType, spellType } from "../../c/types.js";
import type { ApiFunction, Code, Variable } from "../model.js";
import { functionComputation } from "./computation/index.js";
import type { HeaderContext } from "./context.js";
import type { HeaderFacts } from "./facts.js";
import { normalForm, normalType, placeholder } from "./normal-form.js";

export function definedFunctions(context: HeaderContext): ApiFunction[] {
  return context.unit.parser.scope.functions
    .filter(({ first }) => context.owns(first))
    .map((definition) => context.memo(definition, [], () => definedFunction(context, definition)));
}

/** The variables, and the functions that have no body. */
export function declaredObjects(
  context: HeaderContext,
): Pick<HeaderFacts, "functions" | "variables"> {
  const { functions: defined, objects } = context.unit.parser.scope;
  const functions: ApiFunction[] = [];
  const variables: Variable[] = [];
  const others = new Map(objects.all());
  for (const { name } of defined) others.delete(name.text);
  const { tokens } = context.unit.preprocessor;
  // The scope keeps no place for these, so each is found by its name, outside all braces.
  let depth = 0;
  for (const [index, token] of others.size > 0 ? tokens.entries() : []) {
    depth += Number(token.text === "{") - Number(token.text === "}");
    const type = depth === 0 ? others.get(token.text) : undefined;
    if (!type || isTagKeyword(tokens[index - 1]?.text)) continue;
    others.delete(token.text);
    if (!context.owns(token)) continue;
    if (type.kind === "function") {
      functions.push(context.entry<ApiFunction>(token.text, token, "", prototypeOf(type)));
    } else
      variables.push(
        context.entry<Variable>(token.text, token, "", variableCode(context, type, index)),
      );
  }
  return { functions, variables };
}

function variableCode(context: HeaderContext, type: CType, nameIndex: number): Code {
  const { tokens } = context.unit.preprocessor;
  const cursor = new Cursor(tokens, tokens[nameIndex] as Token);
  cursor.index = nameIndex;
  do cursor.skipTo("=", ",", ";");
  while (cursor.accept(")"));
  if (!cursor.accept("=")) return { body: spellType(type), meaning: normalType(type) };
  const initializer = cursor.takeUntil(",", ";");
  return {
    body: `${spellType(type)} = ${spell(initializer)}`,
    meaning: `${normalType(type)} = ${normalForm(context.unit, initializer).text}`,
  };
}

function prototypeOf(type: FunctionType) {
  const parameters = (type.parameterList ?? []).map((parameter) => ({
    name: parameter.name ?? null,
    type: spellType(parameter.type),
  }));
  return { returns: spellType(type.target), parameters, signature: normalType(type) };
}

function definedFunction(context: HeaderContext, definition: FunctionDefinition): ApiFunction {
  const { name, type, body, first, last } = definition;
  const { description } = context.describe(name.text, definition);
  const written = context.fileOf(first)?.text.slice(body[0]?.start, last.end) ?? "";
  const parameters = (type.parameterList ?? []).map((parameter) => parameter.name);
  return context.entry<ApiFunction>(name.text, first, description, {
    ...prototypeOf(type),
    body: spell(tokenize(written)),
    meaning: normalForm(context.unit, withPlaceholders(context, body, parameters)).text,
    computation: functionComputation(context, definition),
  });
}

const TYPE_KEYWORD = /^(char|short|int|long|signed|unsigned|float|double|void|_Bool)$/;

/** Parameters and local variables are numbered in the order in which they are declared. */
function withPlaceholders(
  { unit }: HeaderContext,
  body: readonly Token[],
  parameters: readonly (string | undefined)[],
): Token[] {
  const numbers = new Map(parameters.map((name, index) => [name, index]));
  const textAt = (index: number): string => body[index]?.text ?? "";
  const isDeclared = (index: number): boolean => {
    if (!/^[=;,[]$/.test(textAt(index + 1)) || TYPE_KEYWORD.test(textAt(index))) return false;
    let at = index - 1;
    while (textAt(at) === "*" || textAt(at) === "const") at--;
    const isType = TYPE_KEYWORD.test(textAt(at)) || unit.parser.typedef(textAt(at)) !== undefined;
    return isType || isTagKeyword(textAt(at - 1));
  };
  let count = parameters.length;
  return body.map((token, index) => {
    const before = textAt(index - 1);
    const isOtherName = before === "." || before === "->" || isTagKeyword(before);
    if (token.kind !== "identifier" || isOtherName) return token;
    if (!numbers.has(token.text) && isDeclared(index)) numbers.set(token.text, count++);
    const number = numbers.get(token.text);
    return number === undefined ? token : tokenAt(token, "identifier", placeholder(number), true);
  });
}
