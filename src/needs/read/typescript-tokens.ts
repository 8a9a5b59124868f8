// The names, strings and punctuation of TypeScript. That is all it takes to find imports and
// members, and it spares kerndoc a compiler among its dependencies.
import { lineCounter } from "../../diagnostics/place.js";

export interface ScriptToken {
  readonly kind: "name" | "string" | "other";
  /** A string's is without its quotes. */
  readonly text: string;
  readonly line: number;
}

const blank = /\s+|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/y;
const name = /[\p{ID_Start}_$][\p{ID_Continue}$]*/uy;
const string = /"(?:[^"\\\n]|\\[\s\S])*"|'(?:[^'\\\n]|\\[\s\S])*'/y;
const regularExpression = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\/\w*/y;
/** From the start of a template, or the end of an expression in it, to the next of either. */
const templateText = /[`}](?:[^`\\$]|\\[\s\S]|\$(?!\{))*(?:`|\$\{)?/y;
const other = /\d[\w.]*|\.{3}|\?\.(?!\d)|=>|[=!]==?|[\s\S]/y;

export function scriptTokens(text: string): ScriptToken[] {
  const tokens: ScriptToken[] = [];
  const lineAt = lineCounter(text);
  /** For each open brace, whether it is that of a template's `${`. */
  const braces: boolean[] = [];
  let offset = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = offset;
    const found = pattern.exec(text)?.[0];
    offset += found?.length ?? 0;
    return found;
  };
  while (offset < text.length) {
    if (take(blank)) continue;
    const line = lineAt(offset);
    const first = text[offset];
    if (first === "{") braces.push(false);
    if (first === "`" || (first === "}" && braces.pop())) {
      if (take(templateText)?.endsWith("${")) braces.push(true);
      tokens.push({ kind: "other", text: "`", line });
      continue;
    }
    const word = take(name);
    const quoted = word === undefined ? take(string) : undefined;
    if (word !== undefined) tokens.push({ kind: "name", text: word, line });
    else if (quoted !== undefined) tokens.push({ kind: "string", text: quoted.slice(1, -1), line });
    else {
      const pattern = endsOperand(tokens.at(-1)) ? undefined : take(regularExpression);
      tokens.push({ kind: "other", text: pattern ?? take(other) ?? "", line });
    }
  }
  return tokens;
}

/** After an operand a slash divides. Elsewhere it starts a regular expression. */
function endsOperand(token: ScriptToken | undefined): boolean {
  if (token?.kind === "name") return !/^(return|typeof|case|of|in|yield|await)$/.test(token.text);
  return token !== undefined && (token.kind === "string" || /^[\d)\]<]/.test(token.text));
}
