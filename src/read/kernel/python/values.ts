// Sphinx shows a value as Python prints it. Nothing is evaluated here, so an expression stays as
// it is written, on one line, and only its strings are respelled.
import { tokenEnd } from "./outline.js";

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", "\n": "" };

export function printedValue(expression: string): string {
  const pieces: string[] = [];
  /** The strings just read, which Python joins into one. */
  let pending: string | undefined;
  for (let index = 0; index <= expression.length; ) {
    const isRaw =
      /^r["']/i.test(expression.slice(index, index + 2)) &&
      !/\w/.test(expression.charAt(index - 1));
    const start = isRaw ? index + 1 : index;
    index = tokenEnd(expression, start);
    const token = expression.slice(start, index);
    const isSpace = /^\\?\s/.test(token);
    if (/^["']/.test(token)) pending = (pending ?? "") + stringValue(token, isRaw);
    else if (pending === undefined || !isSpace) {
      if (pending !== undefined) pieces.push(quoted(pending));
      pending = undefined;
      if (/^[)\]}]/.test(token) && pieces.at(-1) === " ") pieces.pop();
      if (/^[\]}]/.test(token) && pieces.at(-1) === ",") pieces.pop();
      if (!isSpace) pieces.push(token);
      else if (!" ([{".includes(pieces.at(-1) ?? " ")) pieces.push(" ");
    }
  }
  return pieces.join("");
}

function stringValue(literal: string, isRaw: boolean): string {
  const quotes = /^(?:"""|''')./s.test(literal) ? 3 : 1;
  const body = literal.slice(quotes, -quotes);
  return isRaw
    ? body
    : body.replace(/\\([ntr\n\\"'])/g, (_, mark: string) => ESCAPES[mark] ?? mark);
}

function quoted(value: string): string {
  const inDouble = JSON.stringify(value);
  if (value.includes("'") && !value.includes('"')) return inDouble;
  const body = inDouble
    .slice(1, -1)
    .replace(/\\.|'/g, (one) => (one === '\\"' ? '"' : one === "'" ? "\\'" : one));
  return `'${body}'`;
}
