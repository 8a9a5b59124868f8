// The marks that kernel-doc adds to running text: `@arg`, `%CONST`, `$ENV`, `&struct foo`,
// `&foo->bar` and `foo()`. Text between double backquotes has none.

export type Highlight =
  | { readonly kind: "text" | "literal" | "parameter" | "constant"; readonly text: string }
  | { readonly kind: "environment"; readonly text: string }
  | { readonly kind: "type" | "function"; readonly text: string; readonly target: string };

const MEMBERS = String.raw`(?:(?:\.|->)\w+)`;
const MARKS = [
  "``(?<literal>[^`]+)``",
  // A mark inside a word, as in an e-mail address or `a&b`, or after a backslash, is plain text.
  String.raw`(?<![\w\\])(?:@(?<parameter>\w+${MEMBERS}*(?:\(\))?|\.\.\.)`,
  String.raw`%(?<constant>-?\w[-\w]*\*?)`,
  String.raw`(?<environment>\$[A-Z_]\w*)`,
  String.raw`&(?<tagged>(?:struct|union|enum|typedef)\s+(?<tag>\w+))`,
  String.raw`(?<!&)&(?<member>(?<type>\w+)(?:${MEMBERS}(?:\(\))?)?)`,
  String.raw`(?<call>[A-Za-z_]\w*)\(\))`,
];
const MARK = new RegExp(MARKS.join("|"), "g");

/** Splits `text` at its marks. The `text` of a piece is what it shows, without the mark. */
export function splitHighlights(text: string): Highlight[] {
  const pieces: Highlight[] = [];
  let done = 0;
  for (const match of text.matchAll(MARK)) {
    if (match.index > done) pieces.push({ kind: "text", text: text.slice(done, match.index) });
    pieces.push(highlightOf(match.groups ?? {}));
    done = match.index + match[0].length;
  }
  if (done < text.length) pieces.push({ kind: "text", text: text.slice(done) });
  return pieces;
}

function highlightOf(groups: Partial<Record<string, string>>): Highlight {
  const { literal, parameter, constant, environment, tagged, tag, member, type, call } = groups;
  if (literal) return { kind: "literal", text: literal };
  if (parameter) return { kind: "parameter", text: parameter };
  if (constant) return { kind: "constant", text: constant };
  if (environment) return { kind: "environment", text: environment };
  if (call) return { kind: "function", text: `${call}()`, target: call };
  return { kind: "type", text: tagged ?? member ?? "", target: tag ?? type ?? "" };
}
