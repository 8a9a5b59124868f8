import { type Token, type TokenizerOptions, tokenize } from "../tokenizer.js";

/** Tokens in which a dotted name, or an anonymous one such as `@data`, is one identifier. */
export function dottedTokens(written: string, options?: TokenizerOptions): Token[] {
  const tokens: Token[] = [];
  for (const token of tokenize(written, options)) {
    const last = tokens.at(-1);
    if (last && !token.spaced && continuesName(last, written.charAt(last.end - 1), token)) {
      const text = written.slice(last.start, token.end);
      tokens[tokens.length - 1] = { ...last, kind: "identifier", text, end: token.end };
    } else tokens.push(token);
  }
  return tokens;
}

function continuesName(last: Token, ending: string, token: Token): boolean {
  if (last.kind !== "identifier" && ending !== "@") return false;
  if (ending === "." || ending === "@") return token.kind === "identifier" || token.text === "@";
  return token.text === ".";
}

/** Sets the preprocessor's lines apart. The code of every branch of an `#if` is kept. */
export function splitDirectives(tokens: readonly Token[]): {
  directives: Token[][];
  code: Token[];
} {
  const directives: Token[][] = [];
  const code: Token[] = [];
  let directive: Token[] | undefined;
  for (const token of tokens) {
    if (token.startsLine) {
      directive = token.text === "#" ? [] : undefined;
      if (directive) directives.push(directive);
    }
    (directive ?? code).push(token);
  }
  return { directives, code };
}
