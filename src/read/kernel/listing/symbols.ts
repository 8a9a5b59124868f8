// The names that a header defines, found without preprocessing it: a listing shows every branch.
import { type Token, tokenize } from "../../../c/tokenizer.js";

/** The kinds that an exceptions file knows. `symbol` is an enumerator. */
export const symbolKinds = ["ioctl", "define", "symbol", "typedef", "enum", "struct"] as const;
export type SymbolKind = (typeof symbolKinds)[number];

export interface HeaderSymbol {
  readonly kind: SymbolKind;
  readonly name: string;
  readonly line: number;
  /** For a typedef that only renames a struct or an enum: its tag. */
  readonly tag?: string | undefined;
  /** The kernel expects no label for the values of an anonymous or typedef'd enum. */
  readonly unlabelled?: boolean;
}

export function headerSymbols(header: string): HeaderSymbol[] {
  const symbols: HeaderSymbol[] = [];
  const code: Token[] = [];
  let directive: Token[] | undefined;
  const directives: Token[][] = [];
  for (const token of tokenize(header)) {
    if (token.startsLine) {
      directive = token.text === "#" ? [] : undefined;
      if (directive) directives.push(directive);
    }
    (directive ?? code).push(token);
  }
  for (const [, keyword, name, body] of directives) {
    // A macro with parameters has no page of its own to link to.
    if (keyword?.text !== "define" || name?.kind !== "identifier" || body?.spaced === false)
      continue;
    const isIoctl = body?.line === name.line && body.text.startsWith("_IO");
    symbols.push({ kind: isIoctl ? "ioctl" : "define", name: name.text, line: name.line });
  }
  return symbols.concat(declaredSymbols(code));
}

function declaredSymbols(code: readonly Token[]): HeaderSymbol[] {
  const symbols: HeaderSymbol[] = [];
  const add = (kind: SymbolKind, token: Token | undefined, more?: Partial<HeaderSymbol>): void => {
    if (token?.kind !== "identifier") return;
    symbols.push({ kind, name: token.text, line: token.line, ...more });
  };
  let depth = 0;
  let inTypedef = false;
  let inEnum = false;
  let unlabelled = false;
  for (const [index, token] of code.entries()) {
    const previous = code[index - 1];
    const beforePrevious = code[index - 2]?.text;
    if (inEnum && token.startsLine && (previous?.text === "{" || previous?.text === ",")) {
      add("symbol", token, { unlabelled });
    }
    if (token.text === "{") {
      depth++;
      inEnum = beforePrevious === "enum" || previous?.text === "enum";
      unlabelled = beforePrevious !== "enum" || inTypedef;
      if (isStructOrEnum(beforePrevious)) add(beforePrevious, previous);
    } else if (token.text === "}") {
      depth = Math.max(depth - 1, 0);
      inEnum = false;
    } else if (depth === 0 && token.text === "typedef") {
      inTypedef = true;
    } else if (depth === 0 && inTypedef && token.text === ";") {
      const tag = isStructOrEnum(code[index - 3]?.text) ? beforePrevious : undefined;
      add("typedef", previous, { tag });
      inTypedef = false;
    }
  }
  return symbols;
}

function isStructOrEnum(word: string | undefined): word is "struct" | "enum" {
  return word === "struct" || word === "enum";
}
