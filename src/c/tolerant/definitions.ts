// What is more than a declarator: a struct, union or enum with its body, and a macro.

import { closingIndex, enclosed, isBalanced, splitAt } from "../brackets.js";
import type { Token } from "../tokenizer.js";
import { isTagKeyword, nameIndex, type TagKeyword } from "./declarator.js";

/** `typedef struct tag { body } declarators`. */
export interface TaggedDefinition {
  /** All that comes before the brace. */
  readonly head: readonly Token[];
  /** Undefined if a macro stands in its place. */
  readonly keyword: TagKeyword | undefined;
  readonly tag: Token | undefined;
  readonly isTypedef: boolean;
  readonly body: readonly Token[];
  readonly isClosed: boolean;
  readonly declarators: readonly Token[];
}

export interface MacroHead {
  readonly name: Token;
  /** Undefined for a macro that takes none. */
  readonly parameters: Token[][] | undefined;
}

/** `tokens` are one declaration. Undefined if it has no braces. */
export function parseTagged(tokens: readonly Token[]): TaggedDefinition | undefined {
  const open = tokens.findIndex(({ text }) => text === "{");
  if (open < 0) return undefined;
  const close = closingIndex(tokens, open);
  const head = tokens.slice(0, open);
  return {
    head,
    ...parseHead(head),
    body: tokens.slice(open + 1, close),
    isClosed: close < tokens.length,
    declarators: tokens.slice(close + 1),
  };
}

function parseHead(head: readonly Token[]) {
  const words = head.map(({ text }) => text);
  const keyword = words.find(isTagKeyword);
  const rest = keyword ? head.slice(words.indexOf(keyword) + 1) : [];
  return { keyword, tag: rest[nameIndex(rest, true)], isTypedef: words.includes("typedef") };
}

/** Whether a brace after `head` opens members, and not the body of a function. */
export function opensMembers(head: readonly Token[]): boolean {
  const keyword = head.findIndex(({ text }) => isTagKeyword(text));
  if (keyword < 0 || head.slice(0, keyword).some(({ text }) => text === "(")) return false;
  const open = head.findIndex(({ text }) => text === "(");
  // In `struct __aligned(8) foo {` the brackets are an attribute's; a function's come last.
  return open < 0 || open === keyword + 2 || head.at(-1)?.text !== ")";
}

/** `tokens` are those after `#define`. */
export function parseMacroHead(tokens: readonly Token[]): MacroHead | undefined {
  const [name, open] = tokens;
  if (name?.kind !== "identifier") return undefined;
  if (open?.text !== "(" || open.spaced) return { name, parameters: undefined };
  const parameters = splitAt(enclosed(tokens, 1), ",").filter(({ length }) => length > 0);
  return { name, parameters };
}

/** A type that a file names. */
export type NamedType =
  | { readonly kind: "struct" | "union"; readonly name: Token | undefined }
  | {
      readonly kind: "enum";
      readonly name: Token | undefined;
      readonly isTypedef: boolean;
      readonly enumerators: readonly Token[];
    }
  | {
      readonly kind: "typedef";
      readonly name: Token;
      /** From `typedef` on, or what follows the braces if it has any. */
      readonly tokens: readonly Token[];
    };

/**
 * The types that `code` defines, nested ones too, in order. It does not recurse into braces, since
 * the branches of an `#if` may each open one that is closed only once.
 */
export function typesIn(code: readonly Token[]): NamedType[] {
  const types: NamedType[] = [];
  let depth = 0;
  let start = 0;
  let inTypedef = false;
  for (let index = 0, token = code[0]; token; token = code[++index]) {
    const { text } = token;
    if (text === "typedef" && depth === 0) {
      inTypedef = true;
      start = index;
    }
    if (text !== "{" && text !== "}" && text !== ";") continue;
    const tokens = code.slice(start, index);
    if (text === "{") {
      const { keyword, tag: name } = parseHead(headAtEnd(tokens));
      if (keyword === "enum") {
        const enumerators = splitAt(enclosed(code, index), ",").flatMap(([first]) => first ?? []);
        types.push({ kind: keyword, name, isTypedef: inTypedef, enumerators });
        index = closingIndex(code, index);
      } else {
        if (keyword) types.push({ kind: keyword, name });
        depth++;
      }
    } else if (text === "}") {
      depth = Math.max(depth - 1, 0);
    } else if (inTypedef && depth === 0) {
      const followsBraces = tokens[0]?.text !== "typedef";
      for (const [position, declarator] of splitAt(tokens, ",").entries()) {
        const name = declarator[nameIndex(declarator, followsBraces || position > 0)];
        if (name) types.push({ kind: "typedef", name, tokens });
      }
      inTypedef = false;
    }
    start = index + 1;
  }
  return types;
}

/**
 * The `struct tag` that `tokens` end with, if they do. Macro calls without a semicolon may come
 * before it, and the brace of a function or an initializer follows no such ending.
 */
function headAtEnd(tokens: readonly Token[]): readonly Token[] {
  const keyword = tokens.findLastIndex(({ text }) => isTagKeyword(text));
  const head = keyword < 0 ? [] : tokens.slice(keyword);
  return head.at(-1)?.kind === "identifier" && isBalanced(head) ? head : [];
}
