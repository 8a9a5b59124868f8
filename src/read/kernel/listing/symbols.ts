// The names that a header defines, found without preprocessing it: a listing shows every branch.
import { type Token, tokenize } from "../../../c/tokenizer.js";
import { type NamedType, parseMacroHead, typesIn } from "../../../c/tolerant/definitions.js";
import { splitDirectives } from "../../../c/tolerant/tokens.js";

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

/** Only those that the kernel's own script finds, since its documents have labels for no others. */
export function headerSymbols(header: string): HeaderSymbol[] {
  const { directives, code } = splitDirectives(tokenize(header));
  return [...directives.flatMap(macroSymbols), ...typesIn(code).flatMap(typeSymbols)];
}

function macroSymbols([, keyword, ...rest]: readonly Token[]): HeaderSymbol[] {
  const macro = keyword?.text === "define" ? parseMacroHead(rest) : undefined;
  // A macro with parameters has no page of its own to link to.
  if (!macro || macro.parameters) return [];
  const [, body] = rest;
  const isIoctl = body?.line === macro.name.line && body.text.startsWith("_IO");
  return symbolFor(isIoctl ? "ioctl" : "define", macro.name);
}

function typeSymbols(type: NamedType): HeaderSymbol[] {
  switch (type.kind) {
    case "union":
      return [];
    case "struct":
      return symbolFor("struct", type.name);
    case "enum": {
      const unlabelled = type.name === undefined || type.isTypedef;
      const values = type.enumerators
        .filter(({ startsLine }) => startsLine)
        .flatMap((name) => symbolFor("symbol", name, { unlabelled }));
      return [...symbolFor("enum", type.name), ...values];
    }
    case "typedef": {
      const { name, tokens } = type;
      // Arrays and pointers to functions are left out.
      if (name !== tokens.at(-1)) return [];
      const keyword = tokens.at(-3)?.text;
      const tag = keyword === "struct" || keyword === "enum" ? tokens.at(-2)?.text : undefined;
      return symbolFor("typedef", name, { tag });
    }
  }
}

function symbolFor(
  kind: SymbolKind,
  token: Token | undefined,
  more?: Partial<HeaderSymbol>,
): HeaderSymbol[] {
  return token?.kind === "identifier"
    ? [{ kind, name: token.text, line: token.line, ...more }]
    : [];
}
