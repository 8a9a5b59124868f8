// Declarations in text that may as well be prose, such as a table's cell. Nearly any two words pass
// for a type and a name, so only plain forms count here: no attributes, macro calls or functions.
// A table's columns cut a declaration in two, so each half can be read alone.

import { closingIndex } from "../brackets.js";
import type { Token } from "../tokenizer.js";
import { isBasicType, isTagKeyword, nameIndex } from "./declarator.js";
import { dottedTokens } from "./tokens.js";

export interface Declarator {
  name: string;
  pointers: number;
  /** As written. */
  dimensions: string[];
  bitWidth?: number;
}

/** Not `register` or `restrict`, with which a sentence may begin. */
const qualifiers: ReadonlySet<string> = new Set(["const", "volatile", "__user"]);

/** Longer than any declaration, so that prose is turned away unread. */
const longestDeclaration = 200;

/** A type in its usual spelling, `struct v4l2_plane *`; undefined if the text is not one. */
export function parseType(text: string): string | undefined {
  return typeOf(tokensOf(text));
}

/** `*planes`, `reserved[8]` or `flags:4`. */
export function parseDeclarator(text: string): Declarator | undefined {
  return declaratorOf(tokensOf(text), text);
}

/** A type and a declarator in one piece of text: `unsigned int volume[2]`. */
export function parseDeclaration(text: string): (Declarator & { type: string }) | undefined {
  const tokens = tokensOf(text);
  const at = nameIndex(tokens);
  if (at < 0) return undefined;
  const type = typeOf(tokens.slice(0, at));
  const declared = declaratorOf(tokens.slice(at), text);
  return type !== undefined && declared ? { ...declared, type } : undefined;
}

export function pointerTo(type: string, levels: number): string {
  if (levels === 0) return type;
  return `${type}${type.endsWith("*") ? "" : " "}${"*".repeat(levels)}`;
}

function tokensOf(text: string): Token[] {
  const tokens = text.length > longestDeclaration ? [] : dottedTokens(text, { comments: true });
  // An entity that stands for "struct foo" is sometimes written after another "struct".
  if (isTagKeyword(tokens[0]?.text) && tokens[0]?.text === tokens[1]?.text) tokens.shift();
  return tokens;
}

function typeOf(tokens: readonly Token[]): string | undefined {
  const end = tokens.findLastIndex(({ text }) => text !== "*") + 1;
  const words = tokens.slice(0, end).map(({ text }) => text);
  if (!words.every((word) => /^[A-Za-z_]\w*$/.test(word))) return undefined;
  const [first, ...rest] = words.filter((word) => !qualifiers.has(word));
  if (first === undefined) return undefined;
  const isWellFormed = isTagKeyword(first) ? rest.length === 1 : rest.every(isBasicType);
  return isWellFormed ? pointerTo(words.join(" "), tokens.length - end) : undefined;
}

/** `tokens` are from `written`. */
function declaratorOf(tokens: readonly Token[], written: string): Declarator | undefined {
  const pointers = tokens.findIndex(({ text }) => text !== "*");
  const name = tokens[pointers]?.text ?? "";
  if (!/^[A-Za-z_][\w.]*$/.test(name) || name.endsWith(".") || isBasicType(name)) return undefined;
  const declarator: Declarator = { name, pointers, dimensions: [] };
  let index = pointers + 1;
  for (let open = tokens[index]; open?.text === "["; open = tokens[++index]) {
    index = closingIndex(tokens, index);
    const close = tokens[index];
    if (close?.text !== "]") return undefined;
    declarator.dimensions.push(written.slice(open.end, close.start).trim());
  }
  const width = tokens[index + 1]?.text ?? "";
  if (tokens[index]?.text === ":" && /^\d+$/.test(width)) {
    declarator.bitWidth = Number(width);
    index += 2;
  }
  if (tokens[index]?.text === ";") index++;
  return index === tokens.length ? declarator : undefined;
}
