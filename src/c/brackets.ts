import { limits } from "../diagnostics/limits.js";
import type { Token } from "./tokenizer.js";

/** How a token changes the depth of brackets of any shape. */
export function depthChange({ text }: Token): number {
  if (text === "(" || text === "[" || text === "{") return 1;
  return text === ")" || text === "]" || text === "}" ? -1 : 0;
}

/** Whether every bracket is closed, and none lies too deep to recurse into. */
export function isBalanced(tokens: readonly Token[]): boolean {
  let depth = 0;
  for (const token of tokens) {
    depth += depthChange(token);
    if (depth < 0 || depth > limits.nestingDepth) return false;
  }
  return depth === 0;
}

/** The index of the bracket that closes the one at `open`, or the length if none does. */
export function closingIndex(tokens: readonly Token[], open: number): number {
  let depth = 0;
  for (let index = open, token = tokens[index]; token; token = tokens[++index]) {
    depth += depthChange(token);
    if (depth <= 0) return index;
  }
  return tokens.length;
}

/** The tokens between the bracket at `open` and the one that closes it. */
export function enclosed(tokens: readonly Token[], open: number): Token[] {
  return tokens.slice(open + 1, closingIndex(tokens, open));
}

/** Splits at each `separator` outside brackets. */
export function splitAt(tokens: readonly Token[], separator: string): Token[][] {
  let piece: Token[] = [];
  const pieces = [piece];
  let depth = 0;
  for (const token of tokens) {
    depth += depthChange(token);
    if (depth === 0 && token.text === separator) {
      piece = [];
      pieces.push(piece);
    } else piece.push(token);
  }
  return pieces;
}
