// Declarations that may have parameters: functions, macros, typedefs and variables.
import { spell, type Token } from "../../c/tokenizer.js";
import { closingIndex, enclosed, splitAt } from "../c-domain/brackets.js";
import { declaredName, nameIndex } from "../c-domain/declarator.js";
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
  const open = tokens[at + 1]?.text === ")" && tokens[at - 1]?.text === "(" ? at + 2 : at + 1;
  if (!nameToken || tokens[open]?.text !== "(") return undefined;
  const close = closingIndex(tokens, open);
  if (close === tokens.length) return undefined;

  const name = publicName(nameToken.text);
  const parts = parseParameters(enclosed(tokens, open));
  const before = spell(tokens.slice(0, open === at + 1 ? at : at - 1));
  // Only a function that returns a pointer to a function goes on after its parameters.
  const after = tokens[close + 1]?.text === ")" ? spell(tokens.slice(close + 1)) : "";
  const code = `${before}${before.endsWith("*") ? "" : " "}${name}(${labels(parts)})${after}`;
  return { kind: "function", name, code, parts };
}

/** `tokens` are those after `#define`. */
export function parseMacro(tokens: readonly Token[]): CDeclaration | undefined {
  const [nameToken, open] = tokens;
  if (nameToken?.kind !== "identifier") return undefined;
  const name = publicName(nameToken.text);
  if (open?.text !== "(" || open.spaced) return { kind: "macro", name, code: name, parts: [] };
  const parts = splitAt(enclosed(tokens, 1), ",")
    .filter((parameter) => parameter.length > 0)
    .map(macroParameter);
  return { kind: "macro", name, code: `${name} (${labels(parts)})`, parts };
}

/** `tokens` start with `typedef`, and have no braces. */
export function parseTypedef(tokens: readonly Token[]): CDeclaration | undefined {
  const at = nameIndex(tokens);
  const name = tokens[at]?.text;
  if (name === undefined) return undefined;
  const bracketed = tokens[at + 1]?.text === ")";
  const open = bracketed ? at + 2 : at + 1;
  if (tokens[open]?.text !== "(") return { kind: "typedef", name, code: spell(tokens), parts: [] };
  const parts = parseParameters(enclosed(tokens, open));
  const end = bracketed ? tokens.slice(0, at).findLastIndex(({ text }) => text === "(") : at;
  const code = `${spell(tokens.slice(1, end))} ${name} (${labels(parts)})`;
  return { kind: "callback", name, code, parts };
}

export function parseVariable(tokens: readonly Token[]): CDeclaration | undefined {
  const at = nameIndex(tokens);
  const name = tokens[at]?.text;
  if (name === undefined) return undefined;
  const pointsToFunction = tokens[at + 1]?.text === ")" && tokens[at + 2]?.text === "(";
  const parts = pointsToFunction ? parseParameters(enclosed(tokens, at + 2)) : [];
  return { kind: "variable", name, code: spell(tokens), parts };
}

function parseParameters(tokens: readonly Token[]): Part[] {
  if (tokens.length === 0) return [];
  return splitAt(tokens, ",").map((parameter) => {
    const name = declaredName(parameter);
    if (name !== undefined) return { name, label: spell(parameter), standing: "required" };
    // Without a name, it may be described by its type, as `...` is.
    const type = parameter.findLast(({ text }) => text !== "*")?.text ?? "";
    return { name: type, label: spell(parameter), standing: "optional" };
  });
}

function macroParameter(tokens: readonly Token[]): Part {
  const label = tokens.map(({ text }) => text).join("");
  return {
    name: partName(label),
    label,
    standing: label.endsWith("...") ? "optional" : "required",
  };
}

function labels(parts: readonly Part[]): string {
  return parts.map(({ label }) => label).join(", ");
}
