// C tokens as inline nodes, spaced as Sphinx spaces them, with a link for each word that might
// be documented somewhere.
import type { Token } from "../../c/tokenizer.js";
import { isReserved, isTagKeyword } from "../../c/tolerant/declarator.js";
import type { Inline } from "../../tree/nodes.js";
import { text } from "../../tree/text.js";
import type { ParsedSignature } from "./signature.js";

/** `id` is the declaration's anchor, to which its name links. */
export function signatureInlines(
  { keyword, tokens, name, localNames }: ParsedSignature,
  scope: string,
  id: string | undefined,
): Inline[] {
  const inlines: Inline[] = keyword ? [text(`${keyword} `)] : [];
  let expressions = 0;
  tokens.forEach((token, index) => {
    const previous = tokens[index - 1];
    if (token.text === "]") expressions--;
    const spaced = expressions > 0 ? token.spaced : isSpaced(previous, token, tokens[index + 1]);
    if (spaced && previous?.text !== "[") append(inlines, text(" "));
    if (token.text === "[" || token.text === "=") expressions++;
    if (token === name) inlines.push(declaredName(token.text, id));
    else if (localNames.has(token)) append(inlines, text(token.text));
    else append(inlines, wordInline(token, previous, scope));
  });
  return inlines;
}

export function expressionInlines(tokens: readonly Token[], scope: string): Inline[] {
  const inlines: Inline[] = [];
  tokens.forEach((token, index) => {
    const previous = tokens[index - 1];
    if (previous && token.spaced) append(inlines, text(" "));
    append(inlines, wordInline(token, previous, scope));
  });
  return inlines;
}

/** A name that starts with `@` only serves to refer to something anonymous. */
export function displayName(name: string): string {
  return name.includes("@") ? name.replace(/@\w*/g, "[anonymous]") : name;
}

function declaredName(name: string, id: string | undefined): Inline {
  const words = text(displayName(name));
  const children: Inline[] = [id ? { type: "link", url: `#${id}`, children: [words] } : words];
  return { type: "span", tag: "span", classes: ["sig-name"], children };
}

function wordInline(token: Token, previous: Token | undefined, scope: string): Inline {
  const words = text(token.text);
  if (token.kind !== "identifier" || isReserved(token.text) || previous?.text === "->") {
    return words;
  }
  const prefer = isTagKeyword(previous?.text) ? previous.text : "type";
  const target = token.text;
  return {
    type: "crossReference",
    kind: "c",
    target,
    scope,
    prefer,
    optional: true,
    children: [words],
  };
}

function append(inlines: Inline[], node: Inline): void {
  const last = inlines.at(-1);
  if (last?.type === "text" && node.type === "text") last.value += node.value;
  else inlines.push(node);
}

const TIGHT_BEFORE = new Set([")", "]", "[", ","]);
const TIGHT_AFTER = new Set(["(", "*"]);

function isSpaced(previous: Token | undefined, token: Token, next: Token | undefined): boolean {
  if (!previous || TIGHT_AFTER.has(previous.text) || TIGHT_BEFORE.has(token.text)) return false;
  if (token.text === "(") return next?.text === "*" && previous.text !== ")";
  if (token.text === "...") return previous.text === ",";
  return token.text !== "*" || !TIGHT_BEFORE.has(next?.text ?? ")");
}
