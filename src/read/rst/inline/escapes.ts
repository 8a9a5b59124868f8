// While inline markup is recognised, a NUL stands in place of each escaping backslash, as in
// docutils: the scanner then need not count backslashes, and positions stay as they were.
import type { Text } from "../../../tree/nodes.js";
import type { Parser } from "../directive.js";

export function markEscapes(text: string): string {
  return text.includes("\\") ? text.replace(/\\(.?)/gs, "\0$1") : text;
}

/** An escaped space or line break disappears along with its backslash. */
export function applyEscapes(marked: string): string {
  return marked.includes("\0") ? marked.replace(/\0[ \n]?/g, "") : marked;
}

export function restoreBackslashes(marked: string): string {
  return marked.includes("\0") ? marked.replaceAll("\0", "\\") : marked;
}

/** A URL may be wrapped anywhere, so only its escaped whitespace counts. */
export function unwrapUrl(marked: string): string {
  return marked
    .split(/\0[ \n]/)
    .map((part) => part.replace(/[\s\0]+/g, ""))
    .join(" ");
}

/** The marked text of the text nodes that had escapes, for the rules that must respect them. */
export function createMarkedTexts(): Map<Text, string> {
  return new Map();
}

export function escapedText(marked: string, parser: Parser): Text {
  const node: Text = { type: "text", value: applyEscapes(marked) };
  if (node.value.length !== marked.length) parser.state(createMarkedTexts).set(node, marked);
  return node;
}
