// The functions of a header: those that it defines inline, and those that it only declares.
import type { FunctionDefinition } from "../../c/scope.js";
import { tokenAt } from "../../c/substitution.js";
import { spell, type Token, tokenize } from "../../c/tokenizer.js";
import { type FunctionType, spellType } from "../../c/types.js";
import type { ApiFunction } from "../model.js";
import type { HeaderContext } from "./context.js";
import { normalForm, normalType, placeholder } from "./normal-form.js";

export function functionEntries(context: HeaderContext): ApiFunction[] {
  const { functions, objects } = context.unit.parser.scope;
  const entries = functions
    .filter(({ first }) => context.owns(first))
    .map((definition) => definedFunction(context, definition));
  const defined = new Set(functions.map(({ name }) => name.text));
  const declared = new Map([...objects].filter(([name]) => !defined.has(name)));
  for (const token of declared.size > 0 ? context.unit.preprocessor.tokens : []) {
    const type = declared.get(token.text);
    if (type?.kind !== "function" || !context.owns(token)) continue;
    declared.delete(token.text);
    entries.push(context.entry<ApiFunction>(token.text, token, "", prototypeOf(type)));
  }
  return entries;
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
  });
}

const TAG_KEYWORD = /^(struct|union|enum)$/;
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
    return isType || TAG_KEYWORD.test(textAt(at - 1));
  };
  let count = parameters.length;
  return body.map((token, index) => {
    const before = textAt(index - 1);
    const isOtherName = before === "." || before === "->" || TAG_KEYWORD.test(before);
    if (token.kind !== "identifier" || isOtherName) return token;
    if (!numbers.has(token.text) && isDeclared(index)) numbers.set(token.text, count++);
    const number = numbers.get(token.text);
    return number === undefined ? token : tokenAt(token, "identifier", placeholder(number), true);
  });
}
