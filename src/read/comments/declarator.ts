// Finds the name in a C declarator without knowing which words are types: the first plain word
// is taken for the type, and of the words after it the one that looks least like an attribute.
import type { Token } from "../../c/tokenizer.js";
import { closingIndex } from "./brackets.js";
import { shownAttributes } from "./kernel-macros.js";

const QUALIFIERS = new Set(["const", "volatile", "restrict", "register", "typedef", "_Atomic"]);
const BASIC_TYPES = new Set(
  "void char short int long float double signed unsigned _Bool __signed__".split(" "),
);
const TYPE_OPERATORS = new Set(["typeof", "__typeof__", "__typeof"]);

export function isTagKeyword(word: string | undefined): word is "struct" | "union" | "enum" {
  return word === "struct" || word === "union" || word === "enum";
}

function looksLikeAttribute(word: string): boolean {
  return word.startsWith("__") || word === word.toUpperCase();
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
    if (text === "*") {
      found = -1;
    } else if (text === "(") {
      // Brackets group a declarator before its name is seen; after it they hold parameters.
      if (found >= 0 && !opensPointer(tokens, index)) break;
    } else if (token.kind !== "identifier") {
      break;
    } else if (QUALIFIERS.has(text) || shownAttributes.has(text)) {
    } else if (BASIC_TYPES.has(text)) {
      hasType = true;
      found = -1;
    } else if (isTagKeyword(text)) {
      hasType = true;
      found = -1;
      index++;
    } else if (!hasType || TYPE_OPERATORS.has(text)) {
      hasType = true;
      const called = tokens[index + 1]?.text === "(" && looksLikeAttribute(text);
      if (TYPE_OPERATORS.has(text) || (called && !opensPointer(tokens, index + 1))) {
        index = closingIndex(tokens, index + 1);
      }
    } else if (found < 0 || !looksLikeAttribute(text) || isAttributeAt(tokens, found)) {
      found = index;
    }
  }
  return found;
}

function isAttributeAt(tokens: readonly Token[], index: number): boolean {
  return tokens[index]?.text.startsWith("__") ?? false;
}

function opensPointer(tokens: readonly Token[], open: number): boolean {
  const next = tokens[open + 1]?.text ?? "";
  return next === "*" || (shownAttributes.has(next) && tokens[open + 2]?.text === "*");
}

export function declaredName(tokens: readonly Token[], typed = false): string | undefined {
  return tokens[nameIndex(tokens, typed)]?.text;
}
