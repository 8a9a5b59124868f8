// Reads the argument of a C directive. Unlike Sphinx's parser it does not insist on valid C,
// since the kernel's declarations are full of macros: it only has to tell the declared name and
// the names of parameters from the words that could link to a type.

import { closingIndex, isBalanced } from "../../c/brackets.js";
import type { Token } from "../../c/tokenizer.js";
import { isTagKeyword, nameIndex, parameterNames } from "../../c/tolerant/declarator.js";
import { dottedTokens } from "../../c/tolerant/tokens.js";
import type { CSymbolKind } from "../../tree/nodes.js";

export type ObjectKind = Exclude<CSymbolKind, "parameter"> | "var";

export interface ParsedSignature {
  /** What it turned out to be: older releases declare macros and structs by other directives. */
  readonly kind: ObjectKind;
  /** The word that Sphinx puts in front. */
  readonly keyword: string | undefined;
  readonly tokens: readonly Token[];
  /** Its text may be dotted. */
  readonly name: Token;
  /** The names of the object's own parameters. */
  readonly parameters: readonly Token[];
  /** The names of all parameters, those of function pointers included. */
  readonly localNames: ReadonlySet<Token>;
}

/** Undefined if `written` declares nothing. */
export function parseSignature(kind: ObjectKind, written: string): ParsedSignature | undefined {
  const tokens = signatureTokens(written);
  const [first, second] = tokens;
  if (first?.kind !== "identifier" || !isBalanced(tokens)) return undefined;
  const bare = { kind, keyword: undefined, tokens, parameters: [], localNames: new Set<Token>() };
  const isCall = second?.text === "(" && closingIndex(tokens, 1) === tokens.length - 1;

  if (kind === "macro" || (kind === "function" && (isCall || !second))) {
    if (second && !isCall) return undefined;
    return { ...bare, kind: "macro", name: first, localNames: new Set(tokens.slice(1)) };
  }
  if (kind === "enumerator") return { ...bare, keyword: kind, name: first };
  const isType = kind === "type" || isTagKeyword(kind);
  if (isType && !second) return { ...bare, keyword: kind, name: first };
  if (isType && isTagKeyword(first.text) && second?.kind === "identifier" && tokens.length === 2) {
    return { ...bare, kind: first.text, name: second };
  }
  if (isTagKeyword(kind)) return undefined;

  const at = second ? nameIndex(tokens) : 0;
  const name = tokens[at];
  if (!name || (kind === "function" && tokens[at + 1]?.text !== "(")) return undefined;
  const parameters = parameterNames(tokens, at, bare.localNames);
  const keyword = kind === "type" && first.text !== "typedef" ? "typedef" : undefined;
  return { ...bare, keyword, name, parameters: kind === "function" ? parameters : [] };
}

/** Without the semicolon that may end it. */
export function signatureTokens(written: string): Token[] {
  const tokens = dottedTokens(written);
  if (tokens.at(-1)?.text === ";") tokens.pop();
  return tokens;
}
