// The tolerant parser reads C as comments, documents and listings show it: not preprocessed, full
// of macros, and without the headers that say which words are types. It never fails, and gives no
// sizes or values; those are for the strict parser in the folder above.
//
// This file is its core. In a declarator, the first plain word is taken for the type, and of the
// words after it the one that looks least like an attribute is taken for the name.

import { closingIndex, enclosed, splitAt } from "../brackets.js";
import { nameSet } from "../names.js";
import type { Token } from "../tokenizer.js";
import { isAttribute } from "./attributes.js";

const QUALIFIERS = new Set(["const", "volatile", "restrict", "register", "typedef", "_Atomic"]);
const BASIC_TYPES = nameSet(
  "void char short int long float double signed unsigned bool _Bool __signed__",
);
const TYPE_OPERATORS = new Set(["typeof", "__typeof__", "__typeof", "sizeof"]);

export type TagKeyword = "struct" | "union" | "enum";

export function isBasicType(word: string): boolean {
  return BASIC_TYPES.has(word);
}

export function isTagKeyword(word: string | undefined): word is TagKeyword {
  return word === "struct" || word === "union" || word === "enum";
}

/** Whether `word` belongs to the language or its attributes, and so names nothing. */
export function isReserved(word: string): boolean {
  if (QUALIFIERS.has(word) || BASIC_TYPES.has(word) || TYPE_OPERATORS.has(word)) return true;
  return isTagKeyword(word) || isAttribute(word);
}

/**
 * The index of the declared name, or -1 if there is none. `typed` says that the type came
 * earlier, as it has for the declarators after a comma.
 */
export function nameIndex(tokens: readonly Token[], typed = false): number {
  let hasType = typed;
  let found = -1;
  for (let index = 0, token = tokens[0]; token; token = tokens[++index]) {
    const { text } = token;
    const hasArguments = tokens[index + 1]?.text === "(" && !opensPointer(tokens, index + 1);
    if (text === "(") {
      // Brackets group a declarator before its name is seen; after it they hold parameters.
      if (found >= 0 && !opensPointer(tokens, index)) break;
    } else if (text === "*" || BASIC_TYPES.has(text) || isTagKeyword(text)) {
      hasType = true;
      found = -1;
      if (isTagKeyword(text)) index++;
    } else if (token.kind !== "identifier") {
      break;
    } else if (isAttribute(text) || QUALIFIERS.has(text)) {
      if (hasArguments && text.startsWith("_")) index = closingIndex(tokens, index + 1);
    } else if (!hasType || TYPE_OPERATORS.has(text)) {
      hasType = true;
      const isMacroCall = hasArguments && looksLikeAttribute(text);
      if (isMacroCall || TYPE_OPERATORS.has(text)) index = closingIndex(tokens, index + 1);
    } else if (found < 0 || !looksLikeAttribute(text) || isTypeOrAttribute(tokens[found], token)) {
      found = index;
    }
  }
  return found;
}

export function declaredName(tokens: readonly Token[], typed = false): string | undefined {
  return tokens[nameIndex(tokens, typed)]?.text;
}

/** Of declarators with commas between them. */
export function declaredNames(declarators: readonly Token[], typed: boolean): string[] {
  return splitAt(declarators, ",").flatMap(
    (declarator, index) => declaredName(declarator, typed || index > 0) ?? [],
  );
}

export interface ParameterList {
  readonly parameters: Token[][];
  /** Whether a bracket closes between the name and the list, as in `(*name)(int)`. */
  readonly isBracketed: boolean;
  /** The index of the bracket that ends the list, or the length if none does. */
  readonly close: number;
}

/** The one that follows the name at `at`, if any does. */
export function parameterListOf(tokens: readonly Token[], at: number): ParameterList | undefined {
  const isBracketed = tokens[at + 1]?.text === ")";
  const open = isBracketed ? at + 2 : at + 1;
  if (tokens[open]?.text !== "(") return undefined;
  const close = closingIndex(tokens, open);
  const parameters = close > open + 1 ? splitAt(tokens.slice(open + 1, close), ",") : [];
  return { parameters, isBracketed, close };
}

/**
 * The names in each parameter list after the name at `at`. `all` gains them, and also those of the
 * parameters of function pointers among them.
 */
export function parameterNames(tokens: readonly Token[], at: number, all: Set<Token>): Token[] {
  const names: Token[] = [];
  for (let index = at + 1; index < tokens.length; index++) {
    const text = tokens[index]?.text;
    if (text !== "(" && text !== "[") continue;
    for (const parameter of text === "(" ? splitAt(enclosed(tokens, index), ",") : []) {
      const inner = nameIndex(parameter);
      const name = parameter[inner];
      if (name) names.push(name);
      parameterNames(parameter, inner, all);
    }
    index = closingIndex(tokens, index);
  }
  for (const name of names) all.add(name);
  return names;
}

function looksLikeAttribute(word: string): boolean {
  return word.startsWith("__") || word === word.toUpperCase();
}

/** Whether `first` gives way to a `second` word that looks like an attribute, as in `u8 __pad`. */
function isTypeOrAttribute(first: Token | undefined, second: Token): boolean {
  const word = first?.text ?? "";
  return word.endsWith("_t") || (word.startsWith("__") && !second.text.startsWith("__"));
}

function opensPointer(tokens: readonly Token[], open: number): boolean {
  const next = tokens[open + 1]?.text ?? "";
  return next === "*" || (isAttribute(next) && tokens[open + 2]?.text === "*");
}
