// Reads the argument of a C directive. Unlike Sphinx's parser it does not insist on valid C,
// since the kernel's declarations are full of macros: it only has to tell the declared name and
// the names of parameters from the words that could link to a type.
import { type Token, tokenize } from "../../c/tokenizer.js";
import { limits } from "../../diagnostics/limits.js";
import type { CSymbolKind } from "../../tree/nodes.js";
import { closingIndex, depthChange, enclosed, splitAt } from "./brackets.js";
import { isTagKeyword, nameIndex } from "./declarator.js";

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
  const parameters = collectParameters(tokens, at, bare.localNames);
  const keyword = kind === "type" && first.text !== "typedef" ? "typedef" : undefined;
  return { ...bare, keyword, name, parameters: kind === "function" ? parameters : [] };
}

/** Tokens in which a dotted name, or an anonymous one such as `@data`, is one identifier. */
export function signatureTokens(written: string): Token[] {
  const tokens: Token[] = [];
  for (const token of tokenize(written)) {
    const last = tokens.at(-1);
    if (last && !token.spaced && continuesName(last, written.charAt(last.end - 1), token)) {
      const text = written.slice(last.start, token.end);
      tokens[tokens.length - 1] = { ...last, kind: "identifier", text, end: token.end };
    } else tokens.push(token);
  }
  if (tokens.at(-1)?.text === ";") tokens.pop();
  return tokens;
}

function continuesName(last: Token, ending: string, token: Token): boolean {
  if (last.kind !== "identifier" && ending !== "@") return false;
  if (ending === "." || ending === "@") return token.kind === "identifier" || token.text === "@";
  return token.text === ".";
}

function isBalanced(tokens: readonly Token[]): boolean {
  let depth = 0;
  for (const token of tokens) {
    depth += depthChange(token);
    if (depth < 0 || depth > limits.nestingDepth) return false;
  }
  return depth === 0;
}

/** Adds to `all` the names in each parameter list after `start`, and returns the outer ones. */
function collectParameters(tokens: readonly Token[], start: number, all: Set<Token>): Token[] {
  const names: Token[] = [];
  for (let index = start + 1; index < tokens.length; index++) {
    const text = tokens[index]?.text;
    if (text !== "(" && text !== "[") continue;
    for (const parameter of text === "(" ? splitAt(enclosed(tokens, index), ",") : []) {
      const at = nameIndex(parameter);
      const name = parameter[at];
      if (name) names.push(name);
      collectParameters(parameter, at, all);
    }
    index = closingIndex(tokens, index);
  }
  for (const name of names) all.add(name);
  return names;
}
