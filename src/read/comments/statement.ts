// Gathers the tokens of the declaration that follows a kernel-doc comment.

import { depthChange } from "../../c/brackets.js";
import { spell, type Token, type Tokenizer } from "../../c/tokenizer.js";
import { isTagKeyword } from "../../c/tolerant/declarator.js";
import { opensMembers } from "../../c/tolerant/definitions.js";
import type { Heading } from "./comment-text.js";
import { isVisibilityComment } from "./record.js";

export interface Statement {
  /**
   * Without the final semicolon, a function's body or an initializer. Inside a record's braces,
   * `private:` and `public:` comments are kept, and each preprocessor line is one token.
   */
  readonly tokens: Token[];
  /** Whether the tokens are what follows a `#define`. */
  readonly isMacro: boolean;
  /** The kernel-doc comments inside a record's braces. */
  readonly memberComments: Token[];
  /** What follows the `=` of a variable. A long one is cut short. */
  readonly initialValue?: string | undefined;
  /** How deep its brackets go. */
  readonly depth: number;
  /** The offset at which to look for the next comment. */
  readonly end: number;
}

/** One that names no member is gathered too, so that it can be reported. */
const MEMBER_COMMENT = /^\/\*\*(?:[\s*]*@|[ \t]*\n)/;

/** Reads on from `tokenizer`, which has just given the comment that ends at `start`. */
export function readStatement(tokenizer: Tokenizer, start: number, heading: Heading): Statement {
  const wantsType = isTagKeyword(heading.keyword) || heading.keyword === "typedef";
  const tokens: Token[] = [];
  const memberComments: Token[] = [];
  let depth = 0;
  let deepest = 0;
  let inBody = false;
  let end = start;
  let token = tokenizer.next();
  while (token) {
    if (token.text === "#" && token.startsLine) {
      const { words, next } = readDirective(tokenizer, token);
      if (words[1]?.text === "define" && tokens.length === 0 && !wantsType) {
        return { tokens: words.slice(2), isMacro: true, memberComments, depth: 0, end };
      }
      if (inBody && depth > 0) tokens.push({ ...token, kind: "other", text: spell(words) });
      token = next;
      continue;
    }
    if (token.kind === "comment") {
      const inside = inBody && depth > 0;
      if (inside && MEMBER_COMMENT.test(token.text)) memberComments.push(token);
      else if (inside && isVisibilityComment(token)) tokens.push(token);
      else if (!inside && opensDocComment(token)) break;
    } else {
      if (token.text === ";" && isOtherForwardDeclaration(tokens, heading)) {
        tokens.length = 0;
        token = tokenizer.next();
        continue;
      }
      if (depth === 0 && (token.text === ";" || token.text === "=")) break;
      if (depth === 0 && token.text === "{") {
        if (inBody || !opensMembers(tokens)) break;
        inBody = true;
      }
      depth = Math.max(0, depth + depthChange(token));
      deepest = Math.max(deepest, depth);
      tokens.push(token);
    }
    end = token.end;
    token = tokenizer.next();
  }
  const initialValue = token?.text === "=" ? readInitialValue(tokenizer) : undefined;
  return { tokens, isMacro: false, memberComments, initialValue, depth: deepest, end };
}

/** In tokens. A longer value is a table, which belongs to the code and not to its manual. */
const LONGEST_VALUE = 60;

function readInitialValue(tokenizer: Tokenizer): string {
  const value: Token[] = [];
  for (let token = tokenizer.next(); token && token.text !== ";"; token = tokenizer.next()) {
    if (value.length === LONGEST_VALUE || opensDocComment(token)) return `${spell(value)} …`;
    if (token.kind !== "comment") value.push(token);
  }
  return spell(value);
}

function opensDocComment({ text, startsLine }: Token): boolean {
  return startsLine && /^\/\*\*\s*\n/.test(text);
}

/** The words of the preprocessor line that `hash` starts, and the token after them. */
function readDirective(
  tokenizer: Tokenizer,
  hash: Token,
): { words: Token[]; next: Token | undefined } {
  const words = [hash];
  let next = tokenizer.next();
  for (; next && !next.startsLine; next = tokenizer.next()) {
    if (next.kind !== "comment") words.push(next);
  }
  return { words, next };
}

/** A `struct other;` may stand between a comment and the declaration that needs it. */
function isOtherForwardDeclaration(tokens: readonly Token[], { name }: Heading): boolean {
  return tokens.length === 2 && isTagKeyword(tokens[0]?.text) && tokens[1]?.text !== name;
}
