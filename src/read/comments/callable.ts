// Declarations that may have parameters: functions, macros, typedefs and variables.
import { spell, type Token } from "../../c/tokenizer.js";
import { declaredName, nameIndex, parameterListOf } from "../../c/tolerant/declarator.js";
import { parseMacroHead } from "../../c/tolerant/definitions.js";
import type { CDeclaration, Part } from "./comment.js";
import { partName } from "./comment-text.js";
import { publicName } from "./kernel-macros.js";

export function parseFunction(
  tokens: readonly Token[],
  statedName: string,
): CDeclaration | undefined {
  // The comment's name finds the function even behind attributes that we have never heard of.
  const stated = tokens.findIndex(
    ({ text }, index) => publicName(text) === statedName && tokens[index + 1]?.text === "(",
  );
  const at = stated > 0 ? stated : nameIndex(tokens);
  const nameToken = tokens[at];
  const list = nameToken && parameterListOf(tokens, at);
  if (!nameToken || !list || list.close === tokens.length) return undefined;
  const { parameters, isBracketed, close } = list;
  // `(name)(int)` is a function, and `(*name)(int)` is a variable.
  if (isBracketed && tokens[at - 1]?.text !== "(") return undefined;

  const name = publicName(nameToken.text);
  const parts = parameters.map(parameterPart);
  const before = spell(tokens.slice(0, isBracketed ? at - 1 : at));
  // Only a function that returns a pointer to a function goes on after its parameters.
  const after = tokens[close + 1]?.text === ")" ? spell(tokens.slice(close + 1)) : "";
  const code = `${before}${before.endsWith("*") ? "" : " "}${name}(${labels(parts)})${after}`;
  return { kind: "function", name, code, parts };
}

/** `tokens` are those after `#define`. */
export function parseMacro(tokens: readonly Token[]): CDeclaration | undefined {
  const head = parseMacroHead(tokens);
  if (!head) return undefined;
  const name = publicName(head.name.text);
  if (!head.parameters) return { kind: "macro", name, code: name, parts: [] };
  const parts = head.parameters.map(macroParameter);
  return { kind: "macro", name, code: `${name} (${labels(parts)})`, parts };
}

/** `tokens` start with `typedef`, and have no braces. */
export function parseTypedef(tokens: readonly Token[]): CDeclaration | undefined {
  const at = nameIndex(tokens);
  const name = tokens[at]?.text;
  if (name === undefined) return undefined;
  const list = parameterListOf(tokens, at);
  if (!list) return { kind: "typedef", name, code: spell(tokens), parts: [] };
  const parts = list.parameters.map(parameterPart);
  const end = list.isBracketed ? tokens.slice(0, at).findLastIndex(({ text }) => text === "(") : at;
  const code = `${spell(tokens.slice(1, end))} ${name} (${labels(parts)})`;
  return { kind: "callback", name, code, parts };
}

export function parseVariable(tokens: readonly Token[]): CDeclaration | undefined {
  const at = nameIndex(tokens);
  const name = tokens[at]?.text;
  if (name === undefined) return undefined;
  const list = parameterListOf(tokens, at);
  const parts = list?.isBracketed ? list.parameters.map(parameterPart) : [];
  return { kind: "variable", name, code: spell(tokens), parts };
}

function parameterPart(parameter: readonly Token[]): Part {
  const name = declaredName(parameter);
  if (name !== undefined) return { name, label: spell(parameter), status: "required" };
  // Without a name, it may be described by its type, as `...` is.
  const type = parameter.findLast(({ text }) => text !== "*")?.text ?? "";
  return { name: type, label: spell(parameter), status: "optional" };
}

function macroParameter(tokens: readonly Token[]): Part {
  const label = tokens.map(({ text }) => text).join("");
  return {
    name: partName(label),
    label,
    status: label.endsWith("...") ? "optional" : "required",
  };
}

function labels(parts: readonly Part[]): string {
  return parts.map(({ label }) => label).join(", ");
}
